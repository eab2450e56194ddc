"""Tables in text and in workbooks: finding the names and values among the cells, and writing them."""
