package(default_visibility = ["//tests:__subpackages__"])

exports_files([
    "crc-checks.txt",
    "seeds.jsonl",
    "vectors.jsonl",
])

filegroup(
    name = "subjects",
    srcs = glob(["subjects/*.c"]),
)

filegroup(
    name = "wild",
    srcs = glob([
        "wild/*.c",
        "wild/*.h",
    ]),
)
