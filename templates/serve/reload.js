// Added to each page by `reportgen serve` only. The browser keeps the reader's place over a reload.
function reloadOnChange(address, shown) {
  const ask = async () => {
    try {
      if ((await (await fetch(address)).text()) !== shown) return location.reload();
      setTimeout(ask, 150);
    } catch {
      setTimeout(ask, 2000); // the server has stopped, and may be started again
    }
  };
  ask();
}
