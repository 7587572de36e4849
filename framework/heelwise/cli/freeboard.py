def freeboard() -> None:
    raise NotImplementedError
