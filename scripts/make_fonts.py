"""Cut the bundled fonts from Inter 4.1 (SIL Open Font License), as shipped in the npm package `inter-ui`.

    npm install inter-ui && python scripts/make_fonts.py node_modules/inter-ui

The TTF files serve charts and the PDF. The WOFF2 files are split, so that most pages load only the small first part.
"""

import shutil
import sys
from pathlib import Path

from fontTools import subset

OUT = Path(__file__).parents[1] / "templates" / "fonts"
COMMON = "20-7E,A0-FF,3C1,2013-2014,2018-201D,2022,2026,2039-203A,2080-2089,2190-2193,2197-2198,2212,2248,2264-2265"
OTHER = "100-24F,300-36F,370-3C0,3C2-3FF,400-4FF,1E00-1EFF,2000-2012,2020-2021,2030,2070-207F,20AC,221E,25A0-25CF"


def cut(source: Path, target: Path, ranges: str, features: str) -> None:
    flavor = ["--flavor=woff2"] if target.suffix == ".woff2" else ["--flavor=none"]
    options = [f"--unicodes={ranges}", f"--layout-features={features}", f"--output-file={target}", "--no-hinting"]
    subset.main([str(source), *options, "--name-IDs=*", *flavor])


if __name__ == "__main__":
    package = Path(sys.argv[1])
    shutil.copy(package / "LICENSE.txt", OUT / "OFL.txt")
    for style in ("Regular", "Bold", "Italic"):
        font = package / "web" / f"Inter-{style}.woff2"
        cut(font, OUT / f"Inter-{style}.ttf", f"{COMMON},{OTHER}", "tnum,mark")
        cut(font, OUT / f"Inter-{style}.woff2", COMMON, "kern,tnum")
        cut(font, OUT / f"Inter-{style}-more.woff2", OTHER, "kern,mark")
