"""Measured choked flows of nitrogen over HEM: `python -m benchmarks.nitrogen FILE`.

FILE is a CSV with the columns p0_Pa, T0_K and G_kg_m2s, such as the runs of Simoneau and Hendricks
(1979) that are transcribed in the repository turbo-sim/barotropy.
"""

import argparse

import pandas as pd

from thermohelpers import relief

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", metavar="FILE")
    try:
        runs = pd.read_csv(parser.parse_args().file, usecols=["p0_Pa", "T0_K", "G_kg_m2s"])
    except (OSError, ValueError) as error:
        parser.error(str(error))
    # Every run was choked, so the back pressure plays no part.
    model = relief.discharge("nitrogen", p=runs.p0_Pa, T=runs.T0_K, back_pressure=0.0)
    ratio = runs.G_kg_m2s / model.mass_flux
    print(
        f"{ratio.count()} runs; measured flux over HEM flux: median {ratio.median():.3f}, "
        f"minimum {ratio.min():.3f}, maximum {ratio.max():.2f}"
    )
