"""Each scene's own thresholds must catch a 3% change in the scale of one of its textures."""

import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
# The first of these in a file is stretched, unless it has a "uv_transform" already.
TEXTURE = re.compile(r'"type": "(checker|brick|tile|marble|wood|noise|diamond|image)",(?![^{}]*'
                     r'"uv_transform")')
STRETCH = ' "uv_transform": [{"scale": 1.03}],'


def main() -> None:
    missed = []
    tried = 0
    with tempfile.TemporaryDirectory() as name:
        for folder in ("scenes", "textures"):
            shutil.copytree(ROOT / folder, Path(name) / folder)
        for scene in sorted(Path(name).glob("scenes/**/*.json")):
            text = scene.read_text()
            if '"test"' not in text or scene.name == "scene.schema.json":
                continue
            texture = TEXTURE.search(text)
            if texture is None:
                continue
            scene.write_text(text[:texture.end()] + STRETCH + text[texture.end():])
            result = subprocess.run([sys.argv[1], "test", scene], capture_output=True, text=True)
            tried += 1
            if result.returncode != 1:
                missed.append(f"{scene.name}, {texture[1]}: {result.stdout}{result.stderr}")
    print(f"{tried - len(missed)} of {tried} changes were caught")
    sys.exit("\n".join(missed) if missed or tried < 15 else None)


if __name__ == "__main__":
    main()
