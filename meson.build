project(
  'convomino',
  'c',
  'cython',
  meson_version: '>=1.4',
  default_options: ['buildtype=release', 'c_std=gnu11,c11'],
)

py = import('python').find_installation(pure: false)

install_subdir('src/convomino', install_dir: py.get_install_dir())

checked = get_option('checked')
add_project_arguments(
  '-Xboundscheck=' + (checked ? 'True' : 'False'),
  '-Xinitializedcheck=' + (checked ? 'True' : 'False'),
  '-Xwraparound=False',
  '-Xcdivision=True',
  '-Xfreethreading_compatible=True',
  '--shared=convomino._runtime',
  language: 'cython',
)

# A fused multiply and add rounds differently, so a seed would give other shapes on some processors.
unfused = meson.get_compiler('c').get_supported_arguments('-ffp-contract=off')
add_project_arguments(unfused, language: 'c')

# Cython's own support code is compiled once, and not into each module: that halves the build.
runtime = custom_target(
  output: '_runtime.c',
  command: [
    meson.get_compiler('cython').cmd_array(),
    '-Xfreethreading_compatible=True',
    '--generate-shared=@OUTPUT@',
  ],
)
py.extension_module('_runtime', runtime, install: true, subdir: 'convomino')

ask_numpy = run_command(py, '-c', 'import numpy; print(numpy.get_include())', check: true)
numpy = declare_dependency(compile_args: '-I' + ask_numpy.stdout().strip())

# Every .pyx file outside the sampling kernel is a module. After adding one, touch this file.
fs = import('fs')
find = 'import pathlib; print(*sorted(p.as_posix() for p in pathlib.Path("src").rglob("*.pyx")))'
foreach source : run_command(py, '-c', 'import os, sys; os.chdir(sys.argv[1]); ' + find,
                             meson.project_source_root(), check: true).stdout().split()
  folder = fs.as_posix(fs.parent(source))
  if not folder.endswith('kernel')
    py.extension_module(
      fs.stem(source),
      source,
      cython_args: ['-I', meson.project_source_root() / 'src'],
      dependencies: numpy,
      include_directories: [folder, 'src'],
      install: true,
      subdir: folder.substring(4),
    )
  endif
endforeach

# The sampling kernel is built for any processor, and once more for those with AVX2.
kernels = {'portable': []}
avx2 = ['-mavx2', '-mbmi', '-mbmi2', '-mpopcnt']
if host_machine.system() == 'windows' and meson.get_compiler('c').get_id() == 'gcc'
  avx2 += '-Wa,-muse-unaligned-vector-move'  # GCC does not align the stack for AVX there
endif
if host_machine.cpu_family() == 'x86_64' and meson.get_compiler('c').has_multi_arguments(avx2)
  kernels += {'avx2': avx2}
endif
foreach name, flags : kernels
  py.extension_module(
    name,
    'src/convomino/_sampling/kernel' / name + '.pyx',
    c_args: flags,
    cython_args: ['-I', meson.project_source_root() / 'src'],
    dependencies: numpy,
    include_directories: ['src/convomino/_sampling/kernel', 'src'],
    install: true,
    subdir: 'convomino/_sampling/kernel',
  )
endforeach
