"""What `import reportgen` offers besides `load`: `analyse` with its results, and `build`."""
