"""Renders a path workload with Cycles, to one picture for each seed from 0.

Blender runs it: blender -b -P in_blender.py -- WORKLOAD.json SECONDS.json PICTURE.exr...
"""

import json
import math
import sys
import time
from pathlib import Path
from typing import Any

import bpy  # type: ignore[import]  # it has no stubs
from mathutils import Vector  # type: ignore[import]


def z_up(point: list[float]) -> Any:
    return Vector((point[0], -point[2], point[1]))


def mesh_of(vertices: list[Any], faces: list[list[int]]) -> Any:
    mesh = bpy.data.meshes.new("mesh")
    mesh.from_pydata(vertices, [], faces)
    return mesh


def ball(is_lamp: bool) -> Any:
    """It has a unit sphere's area, so a coarse one, which Cycles samples faster, is as bright."""
    bpy.ops.mesh.primitive_ico_sphere_add(subdivisions=2 if is_lamp else 5)
    mesh = bpy.context.object.data
    bpy.data.objects.remove(bpy.context.object)
    growth = math.sqrt(4 * math.pi / sum(face.area for face in mesh.polygons))
    for vertex in mesh.vertices:
        vertex.co *= growth
    for face in mesh.polygons:
        face.use_smooth = not is_lamp
    return mesh


def from_obj(filename: str) -> Any:
    lines = [line.split() for line in Path(filename).read_text().splitlines()]
    return mesh_of([z_up([float(x) for x in w[1:4]]) for w in lines if w[:1] == ["v"]],
                   [[int(x.split("/")[0]) - 1 for x in w[1:]] for w in lines if w[:1] == ["f"]])


def noise_between(tree: Any, noise: dict[str, Any], color: list[float]) -> Any:
    place, field, ramp = (tree.nodes.new("ShaderNode" + name)
                          for name in ("NewGeometry", "TexNoise", "ValToRGB"))
    field.inputs["Scale"].default_value = noise["scale"]
    field.inputs["Detail"].default_value = noise["octaves"] - 1  # it counts those after the first
    field.inputs["Roughness"].default_value = 0.5
    for stop, at, rgb in zip(ramp.color_ramp.elements, noise["stops"], (noise["color"], color)):
        stop.position, stop.color = at, (*rgb, 1)
    tree.links.new(place.outputs["Position"], field.inputs["Vector"])
    tree.links.new(field.outputs["Fac"], ramp.inputs["Fac"])
    return ramp.outputs["Color"]


def material_of(thing: dict[str, Any]) -> Any:
    material = bpy.data.materials.new("material")
    material.use_nodes = True
    tree = material.node_tree
    is_lamp = any(thing["emission"])
    if thing["metal_roughness"] is None:
        shader = tree.nodes.new("ShaderNodeEmission" if is_lamp else "ShaderNodeBsdfDiffuse")
    else:
        shader = tree.nodes.new("ShaderNodeBsdfGlossy")
        shader.distribution = "MULTI_GGX"
        shader.inputs["Roughness"].default_value = thing["metal_roughness"]
    shader.inputs["Color"].default_value = (*thing["emission" if is_lamp else "color"], 1)
    if thing["noise"]:
        tree.links.new(noise_between(tree, thing["noise"], thing["color"]), shader.inputs["Color"])
    elif thing["shape"] == "mesh" and not is_lamp:
        own = tree.nodes.new("ShaderNodeObjectInfo")
        tree.links.new(own.outputs["Color"], shader.inputs["Color"])
    tree.links.new(shader.outputs[0], tree.nodes["Material Output"].inputs["Surface"])
    return material


def add(thing: dict[str, Any], shared: dict[str, Any]) -> None:
    if thing["shape"] == "quad":
        u, v = map(z_up, thing["edges"])
        mesh = mesh_of([Vector(), u, u + v, v], [[0, 1, 2, 3]])
    else:
        is_lamp = any(thing["emission"])
        name = f"{thing['filename']} {is_lamp}"
        if name not in shared:
            shared[name] = from_obj(thing["filename"]) if thing["filename"] else ball(is_lamp)
        mesh = shared[name]
    if not mesh.materials:
        mesh.materials.append(material_of(thing) if thing["shape"] == "mesh" else None)
    placed = bpy.data.objects.new("thing", mesh)
    placed.location, placed.scale = z_up(thing["place"]), (thing["size"],) * 3
    if thing["shape"] == "mesh":
        # Cycles copies the mesh of an object that has its own material, so instances share one.
        placed.color = (*thing["color"], 1)
    else:
        placed.material_slots[0].link = "OBJECT"
        placed.material_slots[0].material = material_of(thing)
    bpy.context.scene.collection.objects.link(placed)


def set_panorama(filename: str) -> None:
    """Blender has the middle of a panorama at +x, so it is turned a quarter."""
    world = bpy.context.scene.world = bpy.data.worlds.new("world")
    world.use_nodes = True
    tree = world.node_tree
    picture, turn, place = (tree.nodes.new("ShaderNode" + name)
                            for name in ("TexEnvironment", "Mapping", "TexCoord"))
    picture.image = bpy.data.images.load(str(Path(filename).resolve()))
    turn.inputs["Rotation"].default_value = (0, 0, -math.pi / 2)
    tree.links.new(place.outputs["Generated"], turn.inputs["Vector"])
    tree.links.new(turn.outputs[0], picture.inputs["Vector"])
    tree.links.new(picture.outputs["Color"], tree.nodes["Background"].inputs["Color"])


def set_up(job: dict[str, Any]) -> None:
    bpy.ops.wm.read_factory_settings(use_empty=True)
    scene = bpy.context.scene
    shared: dict[str, Any] = {}
    for thing in job["things"]:
        add(thing, shared)
    if job["panorama"]:
        set_panorama(job["panorama"])

    lens = bpy.data.cameras.new("camera")
    lens.sensor_fit = "VERTICAL"
    lens.angle_y = math.radians(job["vertical_fov"])
    scene.camera = bpy.data.objects.new("camera", lens)
    scene.camera.location = z_up(job["eye"])
    view = z_up(job["target"]) - z_up(job["eye"])
    scene.camera.rotation_euler = view.to_track_quat("-Z", "Y").to_euler()

    scene.render.engine = "CYCLES"
    scene.render.resolution_x, scene.render.resolution_y = job["size"]
    scene.render.image_settings.file_format = "OPEN_EXR"
    cycles = scene.cycles
    cycles.max_bounces = cycles.diffuse_bounces = cycles.glossy_bounces = job["bounces"]
    cycles.min_light_bounces = 3  # with which it reaches a given error soonest
    cycles.pixel_filter_type = "BOX"
    cycles.use_denoising = cycles.use_adaptive_sampling = False
    cycles.sample_clamp_indirect = cycles.light_sampling_threshold = cycles.blur_glossy = 0


def seconds_to_render(spp: int, seed: int, output: str) -> float:
    scene = bpy.context.scene
    scene.cycles.samples, scene.cycles.seed = spp, seed
    scene.render.filepath = str(Path(output).resolve())
    start = time.perf_counter()
    bpy.ops.render.render(write_still=True)
    return time.perf_counter() - start


def main() -> None:
    """Writes each seed's picture, and its seconds less those of a render of one sample."""
    description, report, *outputs = sys.argv[sys.argv.index("--") + 1:]
    job = json.loads(Path(description).read_text())
    set_up(job)
    overhead = min(seconds_to_render(1, 0, outputs[0]) for _ in range(2))
    seconds = [seconds_to_render(job["spp"], seed, output) - overhead
               for seed, output in enumerate(outputs)]
    Path(report).write_text(json.dumps(seconds))


main()
