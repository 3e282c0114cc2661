"""Read the plotted values from the journal's PDF again: `python -m tools.read_journal PATH`.

The article is C. An and H.-N. Wu, Inverse Problems 37 (2021) 015008, doi:10.1088/1361-6420/abcd44.
`pages` gives the polygons and the bitmaps of a page. `markers` turns the polygons into the values
of Figures 1 to 3, and `curves` turns the bitmaps into points of Figures 4 and 5. `__main__` reports
how far these are from the shipped CSV files. With `--write DIR`, `tables` writes new ones. Nothing
here imports the package or computes a fit.
"""
