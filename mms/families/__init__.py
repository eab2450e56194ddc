"""The algorithms, in a folder for each family that shares its steps. `registry` lists them."""
