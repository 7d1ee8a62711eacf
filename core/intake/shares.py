"""What share of a column's cells must pass a test (`Column.share`) before the column is taken to be of that kind."""

MOST = 0.5  # where a heading points the same way, or the test is hard to pass by chance
CLEARLY_MOST = 0.6  # where people often type something else, such as a remark among the ranks
NEARLY_ALL = 0.8  # where the cells are the main evidence; a fifth may still be slips
ALL_BUT_STRAYS = 0.9  # where the cells must overrule what the column otherwise seems to be
SOME = 0.25  # where a test is too hard to pass this often by chance
