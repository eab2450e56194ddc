"""The player: a run as a lesson of frames, and the plain JavaScript that steps through them."""
