"""`make lint` holds the layers. This also covers a cycle between a package and its own modules."""

import grimp
import networkx as nx


def test_no_modules_import_each_other_in_a_circle():
    package = grimp.build_graph("mms", cache_dir=None)
    imports = nx.DiGraph({name: package.find_modules_directly_imported_by(name) for name in package.modules})
    assert imports.has_edge("mms.api", "mms.notebook"), "Imports inside functions count too."
    assert [circle for circle in nx.strongly_connected_components(imports) if len(circle) > 1] == []
