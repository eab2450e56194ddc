"""Running an algorithm: the board that it changes, the steps that it yields, and the view of one step."""
