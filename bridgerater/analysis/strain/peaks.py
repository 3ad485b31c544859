"""Picks one peak for each crossing out of a raw record, piece by piece, so that its length does not matter."""

import numpy as np

from bridgerater.analysis.arrays import Floats

BLOCK_S = 300.0  # far longer than a crossing, and far shorter than a change of temperature
SEPARATION_S = 3.0
OUTAGE_S = 60.0
NOISE_MULTIPLE, LEAST_FLOOR = 8.0, 5.0
_LEAST_BLOCK, _MOST_BLOCK = 31, 300_000
_CLOCK_SET_BACK_S = -1.0
_TELLING_PEAKS, _RIVAL_SHARE, _LOADED_SHARE = 500, 0.5, 0.03


class Largest:
    """Keeps the largest events, up to a number."""

    def __init__(self, most: int) -> None:
        self._most = most
        self.times_s, self.peaks = np.empty(0), np.empty(0)
        self.dropped_up_to: float | None = None

    def add(self, times_s: Floats, peaks: Floats) -> None:
        self.times_s, self.peaks = np.append(self.times_s, times_s), np.append(self.peaks, peaks)
        if len(self.peaks) > self._most:
            self.dropped_up_to = float(np.partition(self.peaks, -self._most - 1)[-self._most - 1])
        if self.dropped_up_to is not None:
            is_kept = self.peaks > self.dropped_up_to
            self.times_s, self.peaks = self.times_s[is_kept], self.peaks[is_kept]

    @property
    def size(self) -> float:
        """To tell which sign the traffic gives: neither a few spikes nor a great deal of noise outweighs it."""
        return float((np.sort(self.peaks)[-_TELLING_PEAKS:]).sum())


class _Crossings:
    """Samples above the floor that are close in time belong to one crossing, whose peak is the highest."""

    def __init__(self, most: int) -> None:
        self.found = Largest(most)
        self._open: tuple[float, float, float] | None = None
        """The last crossing may go on in the next piece: its peak's time, its peak, and its last time."""

    def add(self, times_s: Floats, strains: Floats, floor: float, separation_s: float) -> None:
        is_above = strains > floor
        times_s, strains = times_s[is_above], strains[is_above]
        if not len(times_s):
            return
        at_s = times_s
        if self._open:
            at_s, strains, times_s = (
                np.append(old, new) for old, new in zip(self._open, (at_s, strains, times_s), strict=True)
            )
        starts = np.append(0, 1 + np.flatnonzero(np.abs(np.diff(times_s)) > separation_s))
        peaks = np.maximum.reduceat(strains, starts)
        tops = np.flatnonzero(strains == np.repeat(peaks, np.diff(starts, append=len(strains))))
        peaks_at_s = at_s[tops[np.searchsorted(tops, starts)]]
        self.found.add(peaks_at_s[:-1], peaks[:-1])
        self._open = (peaks_at_s[-1], peaks[-1], times_s[-1])

    def close(self) -> None:
        if self._open:
            self.found.add(np.array(self._open[:1]), np.array(self._open[1:2]))
        self._open = None


class PeakPicker:
    """The zero is a line through the median of each few minutes, which takes off the offset and the thermal drift.

    The floor is the trigger if that is lower than a multiple of the noise. The zero starts afresh after an outage.
    """

    def __init__(self, most: int, trigger: float | None) -> None:
        self._trigger, self._signs = trigger, (_Crossings(most), _Crossings(most))
        self._times_s, self._strains = np.empty(0), np.empty(0)
        self._anchor: tuple[float, float] | None = None
        """Where the zero was last known: a sample's place in what is held, and the zero there."""
        self.step_s = self.floor = self.noise = self.first_s = self.last_s = np.nan
        self.outages: list[tuple[float, float]] = []
        self.set_backs = 0
        self._burst_rise = self._burst_height = 0.0

    @property
    def has_both_signs(self) -> bool:
        smaller, larger = sorted(each.found.size for each in self._signs)
        return smaller > _RIVAL_SHARE * larger

    @property
    def bursts_are_loaded(self) -> bool:
        """Their quieter ends still slope toward their peaks."""
        return self._burst_rise > _LOADED_SHARE * self._burst_height

    def add(self, times_s: Floats, strains: Floats) -> None:
        if np.isnan(self.first_s):
            self.first_s = self.last_s = self._before_s = float(times_s[0])
            steps = np.abs(np.diff(times_s[:2000]))
            usual = steps[steps <= max(10 * np.median(steps), 1)] if len(steps) else [1.0]
            self.step_s = max(float(np.mean(usual)), 1e-5)
            self._block = int(np.clip(BLOCK_S / self.step_s, _LEAST_BLOCK, _MOST_BLOCK))
        steps, start = np.diff(times_s, prepend=self._before_s), 0
        for end in np.flatnonzero((steps > max(OUTAGE_S, 5 * self.step_s)) | (steps < _CLOCK_SET_BACK_S)).tolist():
            self._take(times_s[start:end], strains[start:end], is_last=True)
            if steps[end] > 0:
                self.outages.append((float(times_s[end] - steps[end]), float(times_s[end])))
            self.set_backs, start = self.set_backs + bool(steps[end] < 0), end
        self._take(times_s[start:], strains[start:], is_last=False)
        self._before_s = float(times_s[-1])
        self.first_s, self.last_s = min(self.first_s, float(times_s.min())), max(self.last_s, float(times_s.max()))

    def finish(self) -> tuple[Largest, bool]:
        """The events, and whether they were the negative ones."""
        self._take(np.empty(0), np.empty(0), is_last=True)
        for each in self._signs:
            each.close()
        positive, negative = (each.found for each in self._signs)
        return (negative, True) if negative.size > positive.size else (positive, False)

    def _take(self, times_s: Floats, strains: Floats, *, is_last: bool) -> None:
        """Holds back the last whole block and any part of one, until the zero beyond them is known."""
        times_s, strains, block = np.append(self._times_s, times_s), np.append(self._strains, strains), self._block
        blocks = len(strains) // block
        if not len(strains) or (blocks < 2 and not is_last):
            self._times_s, self._strains = times_s, strains
            return
        if blocks:
            places, zeros = (
                block * (np.arange(blocks) + 0.5),
                np.median(strains[: blocks * block].reshape(blocks, -1), axis=1),
            )
        else:  # a triggered burst may be mostly crossing, so its quieter end is its zero
            end = max(len(strains) // 10, 1)
            is_long = len(strains) * self.step_s > OUTAGE_S
            quiet = strains if is_long else min(strains[:end], strains[::-1][:end], key=np.ptp)
            places, zeros = np.zeros(1), np.median(quiet, keepdims=True)
            height = max(strains.max() - zeros[0], strains.min() - zeros[0], key=abs)
            self._burst_rise += float((quiet[-1] - quiet[0]) * np.sign(height)) * (not is_long)
            self._burst_height += abs(float(height))
        if self._anchor:
            places, zeros = np.append(self._anchor[0], places), np.append(self._anchor[1], zeros)
        done = len(strains) if is_last else (blocks - 1) * block
        net = strains[:done] - np.interp(np.arange(done), places, zeros)
        if np.isnan(self.floor):
            first = net[:block] if blocks else quiet - zeros
            self.noise = 1.4826 * float(np.median(np.abs(first - np.median(first))))
            self.floor = min(float(np.ceil(max(NOISE_MULTIPLE * self.noise, LEAST_FLOOR))), self._trigger or np.inf)
        for sign, crossings in zip((1, -1), self._signs, strict=True):
            crossings.add(times_s[:done], sign * net, self.floor, max(SEPARATION_S, 1.5 * self.step_s))
        self._times_s, self._strains = times_s[done:], strains[done:]
        self._anchor = None if is_last else (float(places[-2] - done), float(zeros[-2]))
