# What is known of a shape in a frame, and the rules that draw conclusions from it.
#
# The rows are the lines 0 to height - 1, and the columns follow. End 0 of a line is west or south.
# Its *depth* at an end is the number of empty cells there, which for an empty line is all of them.
# Depth d = 2 * line + end has the lower bound `bounds[2 * d]` and the upper one `-bounds[2 * d + 1]`,
# so that all bounds only rise.
#
# Along a side of the frame, the depths fall to the *foot* and then rise. The *slope* from a corner
# is the number of lines up to the far end of the foot. The lower bounds on the eight slopes come
# after those on the depths. docs/methods/frames.md has the rules and proofs.

cdef enum:
    STEPS_BETWEEN_SIGNALS = 1 << 18  # some milliseconds


cdef class Depths:
    """Bounds on all depths and slopes, with a log from which changes can be undone."""

    cdef Py_ssize_t first[2]  # of the rows, and of the columns
    cdef Py_ssize_t count[2]
    cdef Py_ssize_t slopes  # where they start among the bounds
    cdef int64_t[:, ::1] lengths  # the least and the most cells of each line
    cdef const uint8_t[:, ::1] outside
    cdef int corners
    cdef int32_t[::1] bounds
    cdef bint has_outside, contradicted

    cdef Py_ssize_t[::1] queue  # a ring of the depths whose bounds have moved
    cdef uint8_t[::1] is_queued
    cdef Py_ssize_t head, waiting
    cdef int32_t seen[8]  # the slopes, when `widen` last saw them

    cdef int32_t[:, ::1] log  # a bound, and its value before; once for each bound in an era
    cdef int64_t[::1] logged_in
    cdef Py_ssize_t changes
    cdef int64_t era
    cdef readonly int64_t steps

    def __init__(self, frame, int corners):
        cdef Py_ssize_t height = len(frame.rows), width = len(frame.columns), d, axis, n
        self.first, self.count = [0, height], [height, width]
        self.lengths = np.concatenate([frame.rows, frame.columns])
        self.corners, self.slopes = corners, 4 * (height + width)
        self.has_outside = frame.outside is not None
        if self.has_outside:
            self.outside = np.ascontiguousarray(frame.outside).view(np.uint8)
        bounds = np.zeros(self.slopes + 8, np.int32)
        bounds[self.slopes :] = 1
        depths = bounds[: self.slopes].reshape(-1, 2, 2)
        for lines, part, n, axis in (
            (frame.rows, depths[:height], width, 0),
            (frame.columns, depths[height:], height, 1),
        ):
            part[lines[:, 1] < 1, :, 0] = n
            part[..., 1] = -n
            is_needed = lines[:, 0] > 0
            if frame.inside is not None:
                cells = frame.inside.T if axis else frame.inside
                known = cells.any(axis=1)
                part[known, 0, 1] = -cells[known].argmax(axis=1)
                part[known, 1, 1] = -cells[known, ::-1].argmax(axis=1)
                is_needed |= known
            if len(needed := np.flatnonzero(is_needed)):
                core = part[needed[0] : needed[len(needed) - 1] + 1, :, 1]
                np.maximum(core, 1 - n, out=core)
        self.bounds, self.contradicted = bounds, (depths.sum(axis=2) > 0).any()
        self.queue = np.empty(self.slopes // 2, np.intp)
        self.is_queued = np.zeros(self.slopes // 2, np.uint8)
        self.log = np.empty((4 * len(bounds), 2), np.int32)
        self.logged_in = np.zeros(len(bounds), np.int64)
        self.seen = [1] * 8
        for d in range(self.slopes // 2):
            self.enqueue(d)

    cdef inline int32_t low(self, Py_ssize_t d) noexcept nogil:
        return self.bounds[2 * d]

    cdef inline int32_t high(self, Py_ssize_t d) noexcept nogil:
        return -self.bounds[2 * d + 1]

    cdef inline Py_ssize_t depth_at(self, int axis, int end, int side, Py_ssize_t t) noexcept nogil:
        """The depth at this `end` of the line that has t others between it and this `side`."""
        return 2 * (self.first[axis] + (self.count[axis] - 1 - t if side else t)) + end

    cdef inline Py_ssize_t slope_at(self, int axis, int end, int side) noexcept nogil:
        return self.slopes + 4 * axis + 2 * end + side

    cdef Py_ssize_t mark(self) except -1 nogil:
        """Start an era, and return the place in the log to which `undo` can go back."""
        self.era += 1
        if self.changes + self.bounds.shape[0] > self.log.shape[0]:
            with gil:
                FRAME_TABLE_BYTES.check(16 * self.log.shape[0], "the size in bytes of the search")
                check_memory(24 * self.log.shape[0], "the search", "give a smaller frame")
                self.log = np.concatenate([self.log, self.log])
        return self.changes

    cdef int undo(self, Py_ssize_t mark) except -1 nogil:
        cdef int i
        while self.changes > mark:
            self.changes -= 1
            self.bounds[self.log[self.changes, 0]] = self.log[self.changes, 1]
        while self.waiting:
            self.dequeue()
        for i in range(8):
            self.seen[i] = self.bounds[self.slopes + i]
        self.contradicted = False
        return self.mark() < 0

    cdef inline void enqueue(self, Py_ssize_t d) noexcept nogil:
        cdef Py_ssize_t tail = self.head + self.waiting, size = self.queue.shape[0]
        if not self.is_queued[d]:
            self.is_queued[d] = True
            self.queue[tail if tail < size else tail - size] = d
            self.waiting += 1

    cdef inline Py_ssize_t dequeue(self) noexcept nogil:
        cdef Py_ssize_t d = self.queue[self.head]
        self.head = self.head + 1 if self.head + 1 < self.queue.shape[0] else 0
        self.waiting -= 1
        self.is_queued[d] = False
        return d

    cdef inline void at_least(self, Py_ssize_t d, int64_t value) noexcept nogil:
        self.lift(2 * d, value)

    cdef inline void at_most(self, Py_ssize_t d, int64_t value) noexcept nogil:
        self.lift(2 * d + 1, -value)

    cdef inline void lift(self, Py_ssize_t bound, int64_t value) noexcept nogil:
        if value > self.bounds[bound]:
            self.record(bound, value)

    cdef void record(self, Py_ssize_t bound, int64_t value) noexcept nogil:
        if bound < self.slopes:
            if value + self.bounds[bound ^ 1] > 0:
                self.contradicted = True
                return
            self.enqueue(bound >> 1)
        if self.logged_in[bound] != self.era:
            self.logged_in[bound] = self.era
            self.log[self.changes, 0], self.log[self.changes, 1] = bound, self.bounds[bound]
            self.changes += 1
        self.bounds[bound] = <int32_t>value

    cdef int tighten(self) except -1 nogil:
        """Apply the rules until none adds anything. Return whether the bounds can still hold."""
        cdef int i
        while not self.contradicted:
            for i in range(0 if self.waiting else 8):
                self.widen(i)
            if not self.waiting:
                return True
            self.conclude(self.dequeue())
            self.steps += 1
            if self.steps % STEPS_BETWEEN_SIGNALS == 0:
                with gil:
                    PyErr_CheckSignals()
        return False

    cdef void conclude(self, Py_ssize_t d) noexcept nogil:
        """Apply every rule that starts from the bounds on this depth."""
        cdef Py_ssize_t line = d >> 1
        cdef int axis = line >= self.first[1]
        cdef Py_ssize_t n = self.count[1 - axis], place = line - self.first[axis]
        if self.low(d) == n:
            self.at_least(d ^ 1, n)
        elif self.high(d) < n:
            self.at_most(d ^ 1, n - 1)
            self.at_least(d ^ 1, n - self.reach(axis, place, d))
        self.share(d, d ^ 1, n - max(self.lengths[line, 0], 1), n)
        if place:  # neighbours overlap
            self.share(d, (d ^ 1) - 2, n - 1, n)
        if place + 1 < self.count[axis]:
            self.share(d, (d ^ 1) + 2, n - 1, n)
        self.in_corner(axis, d, 0, place)
        self.in_corner(axis, d, 1, self.count[axis] - 1 - place)

    cdef inline int64_t reach(self, int axis, Py_ssize_t place, Py_ssize_t d) noexcept nogil:
        """How far from this end a line that is not empty can go."""
        cdef Py_ssize_t n = self.count[1 - axis], i, cell
        cdef int64_t stop = min(n, self.high(d) + self.lengths[d >> 1, 1])
        for i in range(self.high(d), stop * self.has_outside):
            cell = n - 1 - i if d & 1 else i
            if self.outside[cell, place] if axis else self.outside[place, cell]:
                return i
        return stop

    cdef inline void share(
        self, Py_ssize_t d, Py_ssize_t other, int64_t room, Py_ssize_t n
    ) noexcept nogil:
        """Two depths add up to at most `room`, unless one of their lines of n cells is empty."""
        if self.high(d) < n and self.high(other) < n:
            self.at_most(other, room - self.low(d))
            self.at_most(d, room - self.low(other))
        elif self.low(d) + self.low(other) > room:
            if self.high(d) < n:
                self.at_least(other, n)
            elif self.high(other) < n or other == d ^ 1:
                self.at_least(d, n)

    cdef inline void in_corner(self, int axis, Py_ssize_t d, int side, Py_ssize_t t) noexcept nogil:
        """The rules of one corner, for the line that has t others between it and that corner."""
        cdef int end = d & 1, cross = 1 - axis
        cdef Py_ssize_t n = self.count[cross], lines = self.count[axis]
        cdef Py_ssize_t low = self.low(d), high = self.high(d), step = -2 if side else 2
        cdef Py_ssize_t own = self.slope_at(axis, end, side)
        cdef Py_ssize_t across = self.slope_at(cross, side, end)
        if t + 1 < lines and (low > self.high(d + step) or (low == n and t < self.bounds[own])):
            self.lift(own, t + 2)
        if t and self.low(d - step) > high:
            self.lift(own, t + 1)
        if high < n and self.corners >> (side + 2 * end if axis else end + 2 * side) & 1:
            self.lift(own ^ 1, lines - t)
        if high < self.bounds[across]:  # the corner is not empty as far as this line's first cell
            self.at_most(self.depth_at(cross, side, end, high), t)
        if t >= self.bounds[own]:
            return
        if t + 1 < self.bounds[own]:
            self.at_most(d + step, high)
        if t:
            self.at_least(d - step, low)
        if t + self.bounds[own ^ 1] >= lines:  # a line on both slopes is in the foot
            self.at_most(d, n - 1)
        if high < n:  # the crossing foot starts no nearer to the corner than this line
            self.lift(across, low + 1 if t and self.low(d - step) < n else n - self.high(d ^ 1))
            self.at_most(d, n - self.bounds[across ^ 1])
        elif low + self.bounds[across ^ 1] > n:
            self.at_least(d, n)
        if low:  # the corner is empty from here to both sides of the frame
            self.at_least(self.depth_at(cross, side, end, min(low, self.bounds[across]) - 1), t + 1)

    cdef inline void widen(self, int i) noexcept nogil:
        """Queue the depths to which more rules apply, now that slope i has grown."""
        cdef Py_ssize_t old = self.seen[i], new = self.bounds[self.slopes + i], t, d
        cdef int axis = i >> 2, end = i >> 1 & 1, side = i & 1, cross = 1 - axis
        if old == new:
            return
        self.seen[i] = new
        for t in range(old - 1, new):
            self.enqueue(self.depth_at(axis, end, side, t))
        for t in range(self.count[cross]):
            d = self.depth_at(cross, side, end, t)
            if old <= self.high(d) < new:
                self.enqueue(d)
            if self.low(d) > old and t < self.bounds[self.slope_at(cross, side, end)]:
                self.enqueue(d)
            if self.high(d ^ 1) + new > self.count[axis]:
                if t < self.bounds[self.slope_at(cross, 1 - side, end)]:
                    self.enqueue(d ^ 1)
