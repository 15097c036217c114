"""The limits on a model (spec section 8). Each is checked before the work is done."""

MAX_BYTES = 2**26  # in all of a model's files together, once decompressed
MAX_FILES = 1000  # a file counts each time that it is read
MAX_FILE_DEPTH = 50  # the depth of nested includes or imports
MAX_PIECES = 4_000_000  # XML elements, or UVL tokens, in all its files
MAX_DEPTH = 10_000  # the depth of nested elements, brackets or indented lines
MAX_NAME = 1000  # characters, with the path before a private or imported name
MAX_NUMBER_BITS = 2**14  # of a numerator or a denominator
MAX_PROBABILITY_BITS = 2**26  # of the denominators of all the probabilities
MAX_MEMBERS = 12  # of a common-cause group that has an event for each subset
MAX_ADDED_EVENTS = 100_000  # by all the common-cause groups
MAX_CLAUSES = 10_000_000
MAX_UNFOLDED = 2_000_000  # forks, terms and copied gates, on all an event tree's paths
MAX_CUT_SETS = 100_000  # in a list
