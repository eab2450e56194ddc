"""The algorithms. Each works on a `Board` and yields immutable steps; `registry` lists them."""
