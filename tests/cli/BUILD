load("//ci/bazel:python.bzl", "python_test")

[
    python_test(
        name = source[:-len(".py")],
        data = [
            "//:program",
            "//tests/data:seeds.jsonl",
            "//tests/data:vectors.jsonl",
        ],
    )
    for source in glob(["*_test.py"])
]
