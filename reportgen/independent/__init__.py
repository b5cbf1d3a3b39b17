"""The second route to every result and to the verdict. It reads the model, and shares no code with the engine."""
