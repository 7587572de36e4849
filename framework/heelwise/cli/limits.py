def limits() -> None:
    raise NotImplementedError
