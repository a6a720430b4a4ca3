"""Clock, calendar, random streams and ledger. Nothing here knows about hydrogen."""
