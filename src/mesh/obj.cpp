// Wavefront OBJ. The text is cut into chunks, which are read in parallel in three passes: counting
// tells each chunk where its results go, and faces come last, since cutting one needs its points.

#include <tbb/parallel_for.h>

#include <algorithm>
#include <charconv>
#include <exception>
#include <functional>

#include "files/huge_pages.hpp"
#include "files/text.hpp"
#include "mesh/colors.hpp"
#include "mesh/limits.hpp"
#include "mesh/mtl.hpp"
#include "mesh/polygon.hpp"
#include "mesh/readers.hpp"
#include "mesh/text_file.hpp"

namespace veneer {
namespace {

/// The kinds of vertex, in the order in which a face's corner names them.
constexpr std::array<std::string_view, 3> obj_keywords{"v", "vt", "vn"};
constexpr std::array obj_attributes{&MeshPart::positions, &MeshPart::uvws, &MeshPart::normals};
constexpr std::size_t obj_kinds = obj_keywords.size();
using ObjCounts = std::array<std::size_t, obj_kinds>;
using ObjFace = std::array<std::vector<std::uint32_t>, obj_kinds>;

/// Stands for the colour of a vertex without one, until it is known how the file writes white.
constexpr Triple uncolored{-1, -1, -1};

/// obj_kinds for any other keyword.
std::size_t kind_of(std::string_view keyword) {
  if (keyword == obj_keywords[0]) return 0;
  if (keyword == obj_keywords[1]) return 1;
  return keyword == obj_keywords[2] ? 2 : obj_kinds;
}

/// A statement that holds for the faces after it.
struct ObjSetting {
  std::size_t first_triangle;
  std::string_view keyword;
  Words arguments;
};

struct ObjChunk {
  std::string_view text;
  ObjCounts own{};     ///< the vertices in this chunk
  ObjCounts before{};  ///< and in the chunks before it
  std::size_t triangles = 0;
  std::size_t first_triangle = 0;
  bool has_faces_or_settings = false;
  std::vector<Triple> colors;  ///< one for each of its positions, or none
  std::vector<ObjSetting> settings;
};

bool is_setting(std::string_view keyword) {
  return keyword == "usemtl" || keyword == "mtllib" || keyword == "s";
}

std::uint32_t smoothing_group(Words arguments) {
  const std::string_view word = arguments.next();
  if (word == "0" || ascii_lower(word) == "off") return flat_group;
  return static_cast<std::uint32_t>(std::hash<std::string_view>()(word) % (unstated_group - 1) + 1);
}

class ObjReader {
 public:
  ObjReader(std::string bytes, MeshImport& import)
      : import_(import), file_(import.path(), std::move(bytes)) {
    file_.join_continued_lines();
    constexpr std::size_t chunk_bytes = 256 << 10;
    for (std::string_view left = file_.text(); !left.empty();) {
      chunks_.push_back({.text = left.substr(0, left.find('\n', chunk_bytes))});
      left.remove_prefix(chunks_.back().text.size());
    }
  }

  RawMesh read() {
    for_each_chunk(&ObjReader::count);
    make_room();
    for_each_chunk(&ObjReader::read_vertices);
    for_each_chunk(&ObjReader::read_faces);
    join_colors();
    apply_settings();
    return std::move(mesh_);
  }

 private:
  /// Of several errors, the first in the file is thrown, whichever thread finds one first.
  void for_each_chunk(void (ObjReader::*pass)(ObjChunk&)) {
    std::vector<std::exception_ptr> errors(chunks_.size());
    tbb::parallel_for(std::size_t{0}, chunks_.size(), [&](std::size_t i) {
      try {
        (this->*pass)(chunks_[i]);
      } catch (const Error&) {
        errors[i] = std::current_exception();
      }
    });
    for (const std::exception_ptr& error : errors) {
      if (error) std::rethrow_exception(error);
    }
  }

  void for_each_statement(const ObjChunk& chunk, const auto& visit) const {
    for (std::string_view left = chunk.text; !left.empty();) {
      Words words(file_, take_line(left));
      const std::string_view keyword = words.next();
      visit(keyword, words);
    }
  }

  std::vector<Triple>& values(std::size_t kind) { return (mesh_.*obj_attributes[kind]).values; }

  std::vector<Corners>& corners(std::size_t kind) { return (mesh_.*obj_attributes[kind]).corners; }

  void count(ObjChunk& chunk) {
    for_each_statement(chunk, [&](std::string_view keyword, Words& words) {
      if (const std::size_t kind = kind_of(keyword); kind < obj_kinds) ++chunk.own[kind];
      if (keyword == "f") chunk.triangles += std::max<std::size_t>(words.count(), 2) - 2;
      if (keyword == "f" || is_setting(keyword)) chunk.has_faces_or_settings = true;
      // Unknown statements are skipped, but to skip a vertex would renumber all the rest.
      if (keyword.size() > 2 && keyword.find("\u00A0") != std::string_view::npos) {
        throw words.error("a no-break space stands where an ordinary one must");
      }
    });
  }

  void make_room() {
    ObjCounts total{};
    for (ObjChunk& chunk : chunks_) {
      chunk.before = total;
      for (std::size_t kind = 0; kind < obj_kinds; ++kind) total[kind] += chunk.own[kind];
      chunk.first_triangle = triangles_;
      triangles_ += chunk.triangles;
    }
    check_mesh_size(file_.path(), std::ranges::max(total), triangles_);
    tbb::parallel_for(std::size_t{0}, obj_kinds, [&](std::size_t kind) {
      resize_large(values(kind), total[kind]);
      if (total[kind] > 0) resize_large(corners(kind), triangles_, no_corners);
    });
  }

  void read_vertices(ObjChunk& chunk) {
    if (chunk.own == ObjCounts{}) return;
    ObjCounts seen = chunk.before;
    for_each_statement(chunk, [&](std::string_view keyword, Words& words) {
      const std::size_t kind = kind_of(keyword);
      if (kind == obj_kinds) return;
      const std::size_t index = seen[kind]++;
      Triple& value = values(kind)[index];
      if (keyword == "v") {
        value = import_.placed(words.point());
        if (!words.at_end()) read_color(words, chunk, index - chunk.before[kind]);
        return;
      }
      const std::size_t required = keyword == "vt" ? 1 : 3;
      for (std::size_t i = 0; i < 3 && (i < required || !words.at_end()); ++i) {
        value[i] = static_cast<float>(words.real());
      }
    });
  }

  /// One number after a position is a weight for curves. Scanners put a colour there.
  static void read_color(Words& words, ObjChunk& chunk, std::size_t index) {
    const float first = words.finite();
    if (words.at_end()) return;
    chunk.colors.resize(chunk.own[0], uncolored);
    chunk.colors[index] = {first, words.finite(), words.finite()};
  }

  void read_faces(ObjChunk& chunk) {
    if (!chunk.has_faces_or_settings) return;
    std::size_t triangle = chunk.first_triangle;
    ObjCounts seen = chunk.before;
    ObjFace face;
    Triangulator triangulator;
    for_each_statement(chunk, [&](std::string_view keyword, Words& words) {
      if (keyword == "f") {
        read_face(words, seen, face);
        for (const Corners& places : triangulator.cut(face[0], mesh_.positions.values)) {
          for (std::size_t kind = 0; kind < obj_kinds; ++kind) {
            if (!face[kind].empty()) corners(kind)[triangle] = pick(face[kind], places);
          }
          ++triangle;
        }
      } else if (const std::size_t kind = kind_of(keyword); kind < obj_kinds) {
        ++seen[kind];
      } else if (is_setting(keyword)) {
        chunk.settings.push_back({triangle, keyword, words});
      }
    });
  }

  void read_face(Words& words, const ObjCounts& seen, ObjFace& face) {
    for (auto& indices : face) indices.clear();
    while (face[0].size() < 3 || !words.at_end()) {
      if (face[0].size() == max_face_corners) {
        throw words.error(fmt::format("a face is over the limit of {} corners", max_face_corners));
      }
      read_corner(words, seen, face);
    }
    for (const auto& indices : face) {
      if (!indices.empty() && indices.size() != face[0].size()) {
        throw words.error("the corners of this face are not all written in the same form");
      }
    }
  }

  /// "v", "v/vt", "v//vn" or "v/vt/vn".
  void read_corner(Words& words, const ObjCounts& seen, ObjFace& face) {
    const std::string_view word = words.next();
    const char* at = word.begin();
    for (std::size_t kind = 0; kind < obj_kinds; ++kind) {
      std::int64_t number = 0;
      if (const auto [end, error] = std::from_chars(at, word.end(), number); error == std::errc()) {
        // Some exporters name normals or texture coordinates in a file that has none.
        if (kind == 0 || !values(kind).empty()) {
          face[kind].push_back(resolve(number, kind, seen[kind], words));
        }
        at = end;
      }
      if (at == word.begin() || at == word.end() || *at != '/') break;
      ++at;
    }
    if (word.empty() || at != word.end()) throw words.expected("a face's corner", word);
  }

  /// Numbers count from 1, or back from the last vertex seen.
  std::uint32_t resolve(std::int64_t number, std::size_t kind, std::size_t seen,
                        const Words& words) {
    const std::size_t index = number < 0 ? seen + number : number - 1;
    if (index < values(kind).size()) return static_cast<std::uint32_t>(index);
    throw words.error(fmt::format(R"(a face uses "{}" number {}, but there are {}, counted from 1)",
                                  obj_keywords[kind], number,
                                  number < 0 ? seen : values(kind).size()));
  }

  void join_colors() {
    std::vector<Triple>& colors = mesh_.colors.values;
    for (const ObjChunk& chunk : chunks_) {
      if (chunk.colors.empty()) continue;
      colors.resize(mesh_.positions.values.size(), uncolored);
      std::ranges::copy(chunk.colors, &colors[chunk.before[0]]);
    }
    const float full = full_scale_of(colors);
    for (Triple& color : colors) color = color == uncolored ? white : decode_srgb(color, full);
  }

  void apply_settings() {
    MtlLibrary library(import_, !mesh_.colors.values.empty());
    for (const ObjChunk& chunk : chunks_) {
      for (const ObjSetting& setting : chunk.settings) {
        if (setting.keyword == "mtllib") library.load(setting.arguments);
      }
    }
    mesh_.materials = per_triangle(
        "usemtl", [&] { return library.plain(); }, [&](Words words) { return library.use(words); });
    if (mesh_.materials.empty()) mesh_.material = library.plain();
    mesh_.groups = per_triangle(
        "s", [] { return unstated_group; }, smoothing_group);
  }

  /// What the statements with `keyword` set for each triangle; empty if there are none.
  std::vector<std::uint32_t> per_triangle(std::string_view keyword, const auto& initial,
                                          const auto& value_of) const {
    std::vector<std::uint32_t> result;
    const Words* current = nullptr;
    const auto fill_to = [&](std::size_t end) {
      if (end > result.size()) result.resize(end, current ? value_of(*current) : initial());
    };
    for (const ObjChunk& chunk : chunks_) {
      for (const ObjSetting& setting : chunk.settings) {
        if (setting.keyword != keyword) continue;
        fill_to(setting.first_triangle);
        current = &setting.arguments;
      }
    }
    if (current != nullptr) fill_to(triangles_);
    return result;
  }

  MeshImport& import_;
  TextFile file_;
  std::vector<ObjChunk> chunks_;
  std::size_t triangles_ = 0;
  RawMesh mesh_;
};

}  // namespace

RawMesh read_obj(std::string bytes, MeshImport& import) {
  return ObjReader(std::move(bytes), import).read();
}

}  // namespace veneer
