"""The terms that the player explains wherever they appear."""

from mms.story import beyond, four_agents

GLOSSARY = {
    "share": "An agent's maximin share: the most they can secure by splitting the items into one bundle per "
    "agent and then getting the poorest bundle.",
    "reduction": "Satisfying someone with so little that nobody else's share falls, then carrying on "
    "without them.",
    "value graph": "Agents on one side, items on the other; each edge weighs what that item is worth "
    "to that agent.",
    "filtering": "Dropping every edge below a threshold, and then every agent and item that has "
    "no edge left.",
    "heavy": "Worth at least 1/2 of an agent's share (1/3 in the 2/3 algorithm).",
    "light": "Heavy for none of the agents concerned.",
    "lot": "One item, or two that were merged and now move together.",
    "matching": "A set of edges in which no agent and no lot appears twice.",
    "alternating path": "A walk from an unmatched agent to a lot they want, on to that lot's "
    "matched agent, to "
    "a lot that this agent wants, and so on.",
    "cluster": "A group of agents in a like position, which the proof can treat together.",
    "first set": "The part of a bundle that an agent gets first. It is heavy but does not satisfy them yet.",
    "gap": "What an agent still needs on top of their first set to reach the target: the paper's ε.",
    "semi-satisfied": "Holding a first set, and waiting for a second that fills the gap.",
    "satisfied": "Holding items worth at least the target part of one's share.",
    "envy order": "An order of a cluster in which anyone who prefers another's first set comes before them.",
    "completing item": "A light item that alone fills the gap of a semi-satisfied agent.",
    "refinement": "Giving a cluster's agents the single items that would fill their gap.",
    "borrower": "An agent of C3 who holds nothing but finds another C3 agent's first set heavy, and "
    "may take it "
    "over together with a bag.",
    "free agent": "An agent of C3 who holds nothing and finds no first set in C3 heavy.",
    "minimal bag": "A bag that someone accepts, but that nobody would accept with any one item taken out.",
    "priority order": "Who may claim a bag first: free agents, C1, C2, C3's semi-satisfied, then borrowers.",
    "leftovers": "The items still unassigned when the algorithm stops.",
    **four_agents.TERMS,
    **beyond.TERMS,
}
