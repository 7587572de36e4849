def tune_tank() -> None:
    raise NotImplementedError
