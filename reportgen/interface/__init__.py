"""What `import reportgen` offers beyond `load` and `build`: `analyse`, and its results."""
