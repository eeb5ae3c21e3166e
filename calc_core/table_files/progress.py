"""How far a long read has got, for whoever is waiting."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

Item = TypeVar("Item")
_STEP = 0.01
_listener: ContextVar[Callable[[float], object]] = ContextVar("listener", default=lambda _: None)


@contextmanager
def _heard_by(listener: Callable[[float], object]) -> Iterator[None]:
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


@contextmanager
def reporting(callback: Callable[[float], object]) -> Iterator[None]:
    """Reads within call `callback(share_done)`, with a rising share, at most about 100 times."""
    told = 0.0

    def tell(share: float) -> None:
        nonlocal told
        if share >= told + _STEP or told < share == 1:
            told = share
            callback(share)

    with _heard_by(tell):
        yield


def report(share: float) -> None:
    """Say how much of the present stage is done."""
    _listener.get()(share)


@contextmanager
def stage(start: float, end: float) -> Iterator[None]:
    """The work within is this part of the present stage."""
    outer = _listener.get()
    with _heard_by(lambda share: outer(start + share * (end - start))):
        yield
    outer(end)


def counted(items: Sequence[Item]) -> Iterator[Item]:
    """The items, reporting the share that has been taken."""
    every = len(items) // 100 + 1
    for done, item in enumerate(items):
        if done % every == 0:
            report(done / len(items))
        yield item
