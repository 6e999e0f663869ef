"""The largest picture files that are taken. A 600 dpi A3 scan has 70 million pixels."""

MOST_BYTES = 500_000_000  # That scan in 48-bit colour, uncompressed, is 418 MB.
MOST_PIXELS = 120_000_000
MOST_PAGES = 200  # Both sides of 80 leaves are 160.
MEMORY_BYTES = 2 * 1024**3
SECONDS_A_PAGE = 60

# The long side of each copy that is shown. JPEG itself stops at 65,500.
SIDES = {"thumb": 240, "view": 2400, "full": 65_000}
