load("//ci/bazel:python.bzl", "python_test")

python_test(
    name = "report_test",
    data = [
        "//:program",
        "//tests/campaign:version-1-folder",
        "//tests/case:finding-v1.json",
    ],
)

python_test(
    name = "phone_test",
    data = [
        "//:program",
        "//tests/campaign:version-1-folder",
        "//tests/case:finding-v1.json",
    ],
)
