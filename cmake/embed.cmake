# Writes FILES to OUTPUT as C++, for curlscape_embed(). MSVC limits a string's length, so they are
# arrays.

set(arrays "")
set(entries "")
set(index 0)
foreach(path IN LISTS FILES)
  get_filename_component(name "${path}" NAME)
  file(SIZE "${path}" size)
  file(READ "${path}" bytes HEX)
  string(REPEAT "." 64 line)
  string(REGEX REPLACE "(${line})" "\\1\n" bytes "${bytes}")
  string(REGEX REPLACE "([0-9a-f][0-9a-f])" "0x\\1," bytes "${bytes}")
  string(APPEND arrays "  static constexpr unsigned char file${index}[] = {\n${bytes}0};\n")
  string(APPEND entries "      {\"${name}\", {reinterpret_cast<const char*>(file${index}), ${size}}},\n")
  math(EXPR index "${index} + 1")
endforeach()

file(
  WRITE "${OUTPUT}"
  "#include \"curlscape/io/embedded.h\"
namespace curlscape {
std::span<const EmbeddedFile> ${FUNCTION}() {
${arrays}  static const EmbeddedFile files[] = {
${entries}  };
  return files;
}
}
")
