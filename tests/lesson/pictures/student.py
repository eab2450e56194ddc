"""Someone who sees only the screen, with Predict's verdicts hidden, and follows the rules that it states."""

import re
from fractions import Fraction
from functools import cache

from tests.lesson.pictures.reading import column_heads, edges_of, items_named, lots_of, raw_numbers, rows_of

_SIGNS = {"¾": Fraction(3, 4), "⅔": Fraction(2, 3), "½": Fraction(1, 2), "⅓": Fraction(1, 3)}


class Student:
    def __init__(self, lesson, beat):
        self.lesson, self.beat = lesson, beat
        self.rows = rows_of(beat)
        self.order = [row.agent for row in self.rows]
        self.notes = {note.agent: raw_numbers(note.text) for note in beat.table.notes}
        # The last box of each row of the opening picture is the share.
        self.shares = {box.agent: raw_numbers(box.value)[0] for box in lesson.beats[0].drawing.boxes}

    def line(self, goal):
        label = next(tick.label for tick in self.beat.ticks if tick.goal == goal)
        if percent := re.search(r"(\d+)%", label):
            return Fraction(int(percent[1]), 100)
        return next(ratio for sign, ratio in _SIGNS.items() if sign in label)

    def ringed(self, agent):
        return tuple(item for owner, item in self.beat.table.rings if owner == agent)

    def cell(self, agent, item):
        return raw_numbers(self.lesson.cells[agent][item].text)[0]

    def able(self, goal=True):
        """From the top row down, those whose note reaches the need beside it, or else a line."""

        def reaches(agent, worth, need=None):
            return worth >= (self.line(goal) * self.shares[agent] if need is None else need)

        return [a for a in self.order if self.notes.get(a) and reaches(a, *self.notes[a])]

    def edges(self, stroke=None):
        return {
            (a, lot) for a, lot, line in edges_of(self.lesson, self.beat) if stroke in (None, line.stroke)
        }

    def best_matchings(self):
        """Every matching of the most agents with the highest total, by trying them all."""
        weights = {
            (agent, lot): raw_numbers(line.label)[0] / self.shares[agent]
            for agent, lot, line in edges_of(self.lesson, self.beat)
        }

        @cache
        def best(place, used):
            if place == len(self.order):
                return (0, 0), [frozenset()]
            options = [best(place + 1, used)]
            for (agent, lot), weight in weights.items():
                if agent == self.order[place] and lot not in used:
                    (size, total), rests = best(place + 1, used | {lot})
                    options.append(((size + 1, total + weight), [rest | {(agent, lot)} for rest in rests]))
            top = max(score for score, _ in options)
            return top, [matching for score, found in options if score == top for matching in found]

        return best(0, frozenset())[1]

    def uncontested(self):
        """The items that no chain from an unmatched agent reaches."""
        edges, match = self.edges(), {lot: agent for agent, lot in self.edges("matched")}
        agents, reached = {agent for agent, _ in edges} - set(match.values()), set()
        while new := {lot for agent, lot in edges if agent in agents} - reached:
            reached |= new
            agents |= {match[lot] for lot in new}
        return {lot for _, lot in edges} - reached

    def takers(self):
        """Whoever has an edge to a ringed item, each with their matched item."""
        ringed = {lot for lot, box in lots_of(self.lesson, self.beat).items() if box.ringed}
        return {agent: dict(self.edges("matched"))[agent] for agent, lot in self.edges() if lot in ringed}

    def served(self):
        """As many agents as can each have an item of their own, the top rows first."""
        edges, match = sorted(self.edges()), {}

        def seat(agent, tried):
            for lot in (lot for fan, lot in edges if fan == agent and lot not in tried):
                tried.add(lot)
                if lot not in match or seat(match[lot], tried):
                    match[lot] = agent
                    return True
            return False

        return {agent for agent in self.order if seat(agent, set())}

    def envy_order(self):
        """Again and again, the top row that nobody still to be placed envies."""
        holders = column_heads(self.beat)
        values = {}
        for agent in holders:
            boxes = [box for box in self.beat.drawing.boxes if box.agent == agent and box.value]
            values[agent] = {h: raw_numbers(box.value)[0] for h, box in zip(holders, boxes, strict=True)}
        rest, order = [agent for agent in self.order if agent in holders], []
        while rest:
            order.append(next(a for a in rest if all(values[b][a] <= values[b][b] for b in rest)))
            rest.remove(order[-1])
        return tuple(order)

    def minimal_bag(self):
        """From the left, each item comes out if someone would still accept the rest."""
        bag = list(self.beat.table.items)
        spare = {a: sum(self.cell(a, item) for item in bag) - need for a, (_, need) in self.notes.items()}
        for item in self.beat.table.items:
            if any(self.cell(agent, item) <= amount for agent, amount in spare.items()):
                bag.remove(item)
                spare = {agent: amount - self.cell(agent, item) for agent, amount in spare.items()}
        return tuple(bag)

    def shortest_stretch(self):
        return min((self.ringed(agent) for agent in self.able()), key=len)

    def bundle(self, agent):
        """What is on the agent's bar, with the lit items in place of the bag."""
        blocks = self.rows[self.order.index(agent)].blocks
        names = [block.name[0] for block in blocks if block.look == "held"]
        names += [block.name[0].partition("'s ")[2] for block in blocks if block.key == "loan"]
        return {*(item for name in names for item in items_named(self.lesson, name)), *self.beat.table.lit}
