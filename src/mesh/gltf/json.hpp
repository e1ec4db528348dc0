#pragma once

#include <rapidjson/document.h>

#include <cstddef>
#include <span>
#include <string_view>

namespace veneer::gltf {

// Looking things up in JSON that may have any shape. What is absent or of another kind is empty.

using Json = rapidjson::Value;

inline Json* member(Json* object, const char* key) {
  if (object == nullptr || !object->IsObject()) return nullptr;
  auto* const found = object->FindMember(key);
  return found == object->MemberEnd() ? nullptr : &found->value;
}

inline std::span<Json> items(Json* object, const char* key) {
  Json* array = member(object, key);
  if (array == nullptr || !array->IsArray()) return {};
  return {array->Begin(), array->Size()};
}

inline std::span<Json::Member> members(Json* object) {
  if (object == nullptr || !object->IsObject()) return {};
  return {object->MemberBegin(), object->MemberEnd()};
}

inline std::string_view text(const Json* value) {
  return value != nullptr && value->IsString() ? value->GetString() : "";
}

inline void erase(Json* object, const char* key) {
  while (member(object, key) != nullptr) object->RemoveMember(key);
}

}  // namespace veneer::gltf
