"""An algorithm in one file: no guarantee, words, pictures, checks or proof."""

from mms.engine.algorithm import Algorithm


def poorest_picks_next(board):
    while board.free and board.active:
        agent = min(board.active, key=lambda a: board.ratio(a, board.holdings[a].items))
        yield board.give(agent, [max(board.free, key=lambda item: board.ratio(agent, [item]))])


POOREST_NEXT = Algorithm("poorest-next", "The poorest picks next", poorest_picks_next)
