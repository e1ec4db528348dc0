"""Writes a workload in each program's own language, and gives the command that renders it."""

import json
import math
import os
from pathlib import Path

import workloads as w
from workloads import Sphere, Triple, Workload

CORES = str(len(os.sched_getaffinity(0)))


def output_of(workload: Workload, program: str) -> str:
    return f"{workload.name}.{program}.{workload.extension}"


def for_veneer(workload: Workload, folder: Path, executable: Path) -> list[str]:
    def material(color: Triple, is_floor: bool = False) -> object:
        texture = {
            "flat": color,
            "image": {"type": "image", "filename": w.PICTURE, "filter": "bilinear",
                      "color_space": "linear", "scale": 1 / w.FLOOR_TILE if is_floor else 1},
            "marble": {"type": "marble", "octaves": 6, "scale": 2 * math.pi, "frequency": 0.16,
                       "colors": [0.1, color]},
            "checker": {"type": "checker", "even": 0.9, "odd": 0.1, "scale": 1},
        }[workload.pattern]
        return {"type": "phong", "color": texture, "ks": w.HIGHLIGHT, "exponent": w.EXPONENT,
                "highlight": "blinn", "reflect": 0 if is_floor else workload.mirror}

    def placing(sphere: Sphere) -> dict[str, object]:
        if workload.stretch is None:
            return {"center": sphere.center, "radius": sphere.radius}
        return {"transform": [{"scale": [sphere.radius * x for x in workload.stretch]},
                              {"translate": sphere.center}]}

    objects = [{"type": "plane", "material": material(w.FLOOR_COLOR, is_floor=True)}]
    objects += [{"type": "sphere", **placing(s), "material": material(s.color)}
                for s in workload.spheres]
    if workload.has_mesh:
        mesh = w.rippled_torus()
        with open(folder / "torus.obj", "w") as obj:
            obj.writelines("v %.6f %.6f %.6f\n" % tuple(v) for v in mesh.vertices)
            obj.writelines("f %d %d %d\n" % tuple(t) for t in mesh.triangles + 1)
        objects.append({"type": "mesh", "filename": "torus.obj", "smooth": False,
                        "material": material(w.MESH_COLOR)})
    scene = {
        "render": {"resolution": workload.size, "spp": 1, "texture_filtering": False,
                   "max_depth": workload.bounces},
        "camera": {"position": w.EYE, "look_at": w.TARGET, "vertical_fov": w.VERTICAL_FOV},
        "ambient": w.AMBIENT,
        "lights": [{"type": "point", "position": at, "color": color} for at, color in w.LIGHTS],
        "objects": objects,
    }
    (folder / f"{workload.name}.json").write_text(json.dumps(scene))
    return [str(executable), "render", f"{workload.name}.json", "-q",
            "-o", output_of(workload, "veneer")]


def left_handed(point: Triple, separator: str = " ") -> str:
    """Both peers' z runs the other way."""
    return separator.join(f"{x:.7g}" for x in (point[0], point[1], -point[2]))


def for_tachyon(workload: Workload, folder: Path) -> list[str] | None:
    if workload.pattern not in ("flat", "image"):
        return None

    def texture(color: Triple, center: Triple | None) -> str:
        function = "0"
        if workload.pattern == "image":
            color = (1, 1, 1)
            function = (f"8 {w.PICTURE} CENTER {left_handed(center)} ROTATE 0 0 0 SCALE 1 1 1"
                        if center else
                        f"9 {w.PICTURE} CENTER 0 0 0 ROTATE 0 0 0"
                        f" SCALE {1 / w.FLOOR_TILE} {1 / w.FLOOR_TILE} 1 UAXIS 1 0 0 VAXIS 0 0 1")
        return (f"AMBIENT {w.AMBIENT} DIFFUSE 1 SPECULAR {workload.mirror if center else 0}"
                f" OPACITY 1 PHONG PLASTIC {w.HIGHLIGHT} PHONG_SIZE {w.EXPONENT}"
                f" COLOR {color[0]:.4f} {color[1]:.4f} {color[2]:.4f} TEXFUNC {function}")

    view = (w.TARGET[0] - w.EYE[0], w.TARGET[1] - w.EYE[1], w.TARGET[2] - w.EYE[2])
    with open(folder / f"{workload.name}.dat", "w") as scene:
        scene.write(f"BEGIN_SCENE RESOLUTION {workload.size[0]} {workload.size[1]}\n"
                    f"CAMERA ZOOM {0.5 / math.tan(math.radians(w.VERTICAL_FOV / 2))} ASPECTRATIO 1"
                    f" ANTIALIASING 0 RAYDEPTH {workload.bounces + 1} CENTER {left_handed(w.EYE)}"
                    f" VIEWDIR {left_handed(view)} UPDIR 0 1 0 END_CAMERA\n")
        for at, grey in w.LIGHTS:
            scene.write(f"LIGHT CENTER {left_handed(at)} RAD 0 COLOR {grey} {grey} {grey}\n")
        scene.write(f"PLANE CENTER 0 0 0 NORMAL 0 1 0 TEXTURE {texture(w.FLOOR_COLOR, None)}\n")
        for s in workload.spheres:
            scene.write(f"SPHERE CENTER {left_handed(s.center)} RAD {s.radius}"
                        f" TEXTURE {texture(s.color, s.center)}\n")
        if workload.has_mesh:
            mesh = w.rippled_torus()
            points = [left_handed(v) for v in mesh.vertices]
            scene.write(f"TEXDEF mesh {texture(w.MESH_COLOR, None)}\n")
            scene.writelines(f"TRI V0 {points[a]} V1 {points[b]} V2 {points[c]} mesh\n"
                             for a, b, c in mesh.triangles)
        scene.write("END_SCENE\n")
    return ["tachyon-nox", f"{workload.name}.dat", "-numthreads", CORES, "-fullshade",
            "-shade_blinn", "-format", workload.extension.upper(),
            "-o", output_of(workload, "tachyon")]


def for_povray(workload: Workload, folder: Path) -> list[str]:
    def texture(color: Triple, center: Triple | None) -> str:
        rgb = "rgb <%.4f, %.4f, %.4f>" % color
        image = f'image_map {{ ppm "{w.PICTURE}" gamma 1 interpolate 2'
        pigment = {
            "flat": rgb,
            "image": (f"{image} map_type 1 }} translate <{left_handed(center, ',')}>" if center
                      else f"{image} }} rotate 90*x scale {w.FLOOR_TILE}"),
            "marble": f"marble turbulence 1 octaves 6 color_map {{ [0 rgb 0.1] [1 {rgb}] }}",
            "checker": "checker rgb 0.9 rgb 0.1 translate -0.5*y",
        }[workload.pattern]
        return (f"texture {{ pigment {{ {pigment} }} finish {{ ambient {w.AMBIENT} diffuse 1"
                f" specular {w.HIGHLIGHT} roughness {1 / w.EXPONENT}"
                f" reflection {workload.mirror if center else 0} }} }}")

    width, height = workload.size
    with open(folder / f"{workload.name}.pov", "w") as scene:
        scene.write("#version 3.7;\nglobal_settings { assumed_gamma 1"
                    f" max_trace_level {workload.bounces + 1} }}\n"
                    f"camera {{ location <{left_handed(w.EYE, ',')}> up y right x*{width / height}"
                    f" direction z*{0.5 / math.tan(math.radians(w.VERTICAL_FOV / 2))}"
                    f" look_at <{left_handed(w.TARGET, ',')}> }}\n")
        for at, grey in w.LIGHTS:
            scene.write(f"light_source {{ <{left_handed(at, ',')}> rgb {grey} }}\n")
        scene.write(f"plane {{ y, 0 {texture(w.FLOOR_COLOR, None)} }}\n")
        for s in workload.spheres:
            scene.write(f"sphere {{ <{left_handed(s.center, ',')}>, {s.radius}"
                        f" {texture(s.color, s.center)} }}\n")
        if workload.has_mesh:
            mesh = w.rippled_torus()
            scene.write(f"mesh2 {{ vertex_vectors {{ {len(mesh.vertices)}")
            scene.writelines(f",\n<{left_handed(v, ',')}>" for v in mesh.vertices)
            scene.write(f"}} face_indices {{ {len(mesh.triangles)}")
            scene.writelines(",\n<%d,%d,%d>" % tuple(t) for t in mesh.triangles)
            scene.write(f"}} {texture(w.MESH_COLOR, None)} }}\n")
    return ["povray", f"+I{workload.name}.pov", f"+O{output_of(workload, 'povray')}",
            "+FN" if workload.extension == "png" else "+FP", f"+W{width}", f"+H{height}",
            "-A", "-D", "-V", "File_Gamma=sRGB", f"+WT{CORES}"]
