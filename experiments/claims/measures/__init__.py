"""What the claims in config/claims/text.yaml measure. Each takes the results and the listed arguments."""

import inspect

from experiments.claims.measures import clustering, counts, example, lookups, ratios, studies

MEASURES = {
    name: function
    for module in (lookups, example, counts, clustering, studies, ratios)
    for name, function in inspect.getmembers(module, inspect.isfunction)
    if function.__module__ == module.__name__ and not name.startswith("_")
}
