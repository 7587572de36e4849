"""The public calls: each runs the stages that one command needs."""
