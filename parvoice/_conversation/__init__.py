"""Reading a transmission as a turn in a conversation. It is done once, before the log. See docs/conversation.md."""
