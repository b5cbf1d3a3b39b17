"""The standards' traffic load models: their figures as data, and the rules that combine them."""
