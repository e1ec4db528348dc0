#include "embree_scene.hpp"

#include <map>

#include "obj.hpp"

namespace scalar {
namespace {

template <class T>
void set_buffer(RTCGeometry geometry, RTCBufferType type, RTCFormat format,
                const std::vector<T>& items) {
  auto* buffer =
      static_cast<T*>(rtcSetNewGeometryBuffer(geometry, type, 0, format, sizeof(T), items.size()));
  if (buffer == nullptr) throw std::runtime_error("Embree cannot make a shape");
  std::ranges::copy(items, buffer);
}

RTCGeometry new_sphere(RTCDevice device, Vec3 center, float radius) {
  RTCGeometry geometry = rtcNewGeometry(device, RTC_GEOMETRY_TYPE_SPHERE_POINT);
  set_buffer<std::array<float, 4>>(geometry, RTC_BUFFER_TYPE_VERTEX, RTC_FORMAT_FLOAT4,
                                   {{center.x, center.y, center.z, radius}});
  return geometry;
}

RTCGeometry new_triangles(RTCDevice device, const Mesh& mesh) {
  RTCGeometry geometry = rtcNewGeometry(device, RTC_GEOMETRY_TYPE_TRIANGLE);
  set_buffer(geometry, RTC_BUFFER_TYPE_VERTEX, RTC_FORMAT_FLOAT3, mesh.vertices);
  set_buffer(geometry, RTC_BUFFER_TYPE_INDEX, RTC_FORMAT_UINT3, mesh.triangles);
  return geometry;
}

RTCGeometry new_quad(RTCDevice device, Vec3 corner, Vec3 u, Vec3 v, bool as_triangles) {
  const std::vector<Vec3> corners{corner, corner + u, corner + u + v, corner + v};
  if (as_triangles) return new_triangles(device, {corners, {{0, 1, 2}, {0, 2, 3}}});
  RTCGeometry geometry = rtcNewGeometry(device, RTC_GEOMETRY_TYPE_QUAD);
  set_buffer(geometry, RTC_BUFFER_TYPE_VERTEX, RTC_FORMAT_FLOAT3, corners);
  set_buffer<std::array<int, 4>>(geometry, RTC_BUFFER_TYPE_INDEX, RTC_FORMAT_UINT4, {{0, 1, 2, 3}});
  return geometry;
}

RTCGeometry new_instance(RTCDevice device, RTCScene original, Vec3 place, float size) {
  RTCGeometry geometry = rtcNewGeometry(device, RTC_GEOMETRY_TYPE_INSTANCE);
  rtcSetGeometryInstancedScene(geometry, original);
  const std::array<Vec3, 4> columns{{{size, 0, 0}, {0, size, 0}, {0, 0, size}, place}};
  rtcSetGeometryTransform(geometry, 0, RTC_FORMAT_FLOAT3X4_COLUMN_MAJOR, columns.data());
  return geometry;
}

/// Geometries are numbered in the order in which they are attached.
void attach(RTCScene scene, RTCGeometry geometry) {
  rtcCommitGeometry(geometry);
  rtcAttachGeometry(scene, geometry);
  rtcReleaseGeometry(geometry);
}

RTCScene new_scene_of(RTCDevice device, const Mesh& mesh) {
  RTCScene scene = rtcNewScene(device);
  attach(scene, new_triangles(device, mesh));
  rtcCommitScene(scene);
  return scene;
}

}  // namespace

EmbreeScene::EmbreeScene(const Workload& workload, Vec3 origin)
    : device_(rtcNewDevice(nullptr), rtcReleaseDevice),
      scene_(rtcNewScene(device_.get()), rtcReleaseScene) {
  RTCDevice device = device_.get();
  std::map<std::string, RTCScene> meshes;
  for (const Thing& thing : workload.things) {
    const Vec3 place = thing.place - origin;
    if (thing.shape == Shape::sphere) {
      attach(handle(), new_sphere(device, place, thing.size));
    } else if (thing.shape == Shape::quad) {
      attach(handle(),
             new_quad(device, place, thing.edges[0], thing.edges[1], workload.quads_as_meshes));
    } else {
      RTCScene& mesh = meshes[thing.filename];
      if (mesh == nullptr) mesh = new_scene_of(device, read_obj(thing.filename));
      attach(handle(), new_instance(device, mesh, place, thing.size));
    }
  }
  for (const auto& [filename, mesh] : meshes) rtcReleaseScene(mesh);  // its instances keep it
  rtcCommitScene(handle());
  if (rtcGetDeviceError(device) != RTC_ERROR_NONE)
    throw std::runtime_error("Embree cannot build the scene");
}

}  // namespace scalar
