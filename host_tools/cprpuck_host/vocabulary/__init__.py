"""One table each of the cues, the notices and the reasons: their English words, colours and sounds."""
