"""Ways to look at documents: as text, a picture, points, a data frame, sums or differences."""
