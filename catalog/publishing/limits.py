"""What a stranger may ask of the public doors. docs/publishing.md states these."""

REQUEST_BYTES = 32 * 1024
MESSAGE_DEPTH = 48  # Of a Z39.50 message's elements. Each Boolean of a query is one.
QUERY_CHARACTERS = 1000
QUERY_DEPTH = 12  # Of Booleans within others.
QUERY_TERMS = 24
TERM_CHARACTERS = 200
PAGE_RECORDS = 100
QUERY_SECONDS = 5

# For one address, in each of the server's processes.
BURST_REQUESTS = 1000
REQUESTS_A_SECOND = 100
THREADS_EACH = 6  # As many as a browser opens for a page's pictures.
WAIT_SECONDS = 10

CONNECTIONS = 100
CONNECTIONS_EACH = 20
IDLE_SECONDS = 180
MESSAGE_SECONDS = 10  # For the first message to begin, for any to end, and for a reply to be taken.
RESULT_SETS = 16
RESULTS_HELD = 250_000  # In all of one connection's result sets. The oldest sets go first.
