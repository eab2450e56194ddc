"""What the explanations of all algorithms share: words, pictures, checks and proofs."""
