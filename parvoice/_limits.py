"""Every limit on what parvoice takes in. `docs/formats.md` lists them."""

MB = 1 << 20

SETTINGS_BYTES = 1 * MB  # a policy, grammar, wording or call-details file
ROSTER_BYTES = 5 * MB
WORKBOOK_UNPACKED_BYTES = 50 * MB
TRANSCRIPT_BYTES = 64 * MB
TABLE_ROWS = 500_000
TABLE_COLUMNS = 200
NESTING = 20
LINE_CHARS = 4000
TEMPLATE_WORDS = 50_000  # of one grammar template with all that it names
UNITS = 1000
CREW = 99
NAME_CHARS = 80

TRANSMISSION_S = 30  # longer speech is cut into pieces, and a piece is never a sure reply
CLIP_S = 600  # one clip, call or upload
INCIDENT_S = 31 * 24 * 3600
UPLOAD_BYTES = 20 * MB
DROP_BYTES = 2048 * MB  # of all that is dropped on the review page at once
DROPPED_FILES = 20_000
SCORED_DRILLS = 200  # in one scorecard
PAGE_BYTES = 5 * MB  # from dispatch; an e-mail may have a picture attached
DISPATCHED_UNITS = 200  # on one page
ACTION_BYTES = 64 << 10
DATAGRAM_JSON_BYTES = 8 << 10
STREAM_TALKGROUPS = 64
REQUESTS_PER_S = 100  # from one address
SCREENS = 50
OPEN_INCIDENTS = 20
WAITING_S = 1800  # of audio that the recogniser has yet to hear
KEPT_DAYS = 36_500  # of a rule that removes old audio
