load("//ci/bazel:defs.bzl", "c_test")
load("//ci/bazel:python.bzl", "python_test")

python_test(
    name = "release_test",
    data = glob(["*/**"]) + [
        "commands.jsonl",
        "old_program.c",
        "old_program.txt",
        "//:installation",
        "//tests/data:subjects",
    ],
)

c_test(
    name = "seeds_test",
    data = ["hash-seeds.txt"],
    deps = ["//fuzz/cases/decode"],
)
