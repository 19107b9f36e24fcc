"""The forms of sections 3 to 5 of the paper, and the critical structure of positive bases."""
