"""The words for who is alive. Only last-survivor cover has more than one state."""

STATE_LABELS = {"both": "Both alive", "first": "First alone", "second": "Second alone"}
STATE_WORDS = {
    None: "",
    "both": ", both alive",
    "first": ", the first life alone",
    "second": ", the second life alone",
}
