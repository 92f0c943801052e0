load("//ci/bazel:defs.bzl", "c_test")
load("//ci/bazel:python.bzl", "python_test")

c_test(
    name = "sweep_test",
    size = "medium",
    deps = ["//fuzz/paper/attacks"],
)

c_test(
    name = "collision_test",
    data = [
        "collision-v1.json",
        "//corpus",
    ],
    deps = ["//fuzz/paper/attacks"],
)

python_test(
    name = "collide_test",
    data = ["//:program"],
)

c_test(
    name = "bound_test",
    deps = [
        "//fuzz/paper/attacks",
        "//tests/reference:specs",
    ],
)

python_test(
    name = "long_work_test",
    data = ["//:program"],
)

python_test(
    name = "goals_test",
    size = "medium",
    data = ["//:program"],
)
