project(
  'convomino',
  'c',
  meson_version: '>=1.4',
  default_options: ['buildtype=release', 'c_std=gnu11,c11', 'warning_level=0'],
)

fs = import('fs')
py = import('python').find_installation(pure: false)
cc = meson.get_compiler('c')

install_subdir('src/convomino', install_dir: py.get_install_dir())

# Every .pyx file is a module. After adding a Cython file of any kind, touch this one.
find = '''
import os, pathlib, sys
os.chdir(sys.argv[1])
print(*sorted(p.as_posix() for p in pathlib.Path("src").rglob(sys.argv[2])))
'''
root = meson.project_source_root()
sources = run_command(py, '-c', find, root, '*.pyx', check: true).stdout().split()
included = run_command(py, '-c', find, root, '*.px[di]', check: true).stdout().split()

cython = [find_program('cython', native: true), '-3', '-Xfreethreading_compatible=True']
checked = get_option('checked') ? 'True' : 'False'
directives = [
  '-Xboundscheck=' + checked,
  '-Xinitializedcheck=' + checked,
  '-Xwraparound=False',
  '-Xcdivision=True',
  # These leave out code that nothing needs, and that would be a quarter of the build.
  '-Xauto_pickle=False',
  '-Xbinding=False',
  '-Xemit_code_comments=False',
  '-Xoptimize.unpack_method_calls=False',
]
outputs = []
foreach source : sources
  outputs += fs.stem(source) + '.c'
endforeach
translated = custom_target(
  'translation',
  input: sources,
  output: outputs,
  depend_files: included,
  command: [
    find_program('tools/translate.py'), '@OUTDIR@', '@INPUT@', '--',
    cython, directives, '--shared=convomino._runtime', '-I', root / 'src',
  ],
)

# A fused multiply and add rounds differently, so a seed would give other shapes on some processors.
add_project_arguments(cc.get_supported_arguments('-ffp-contract=off'), language: 'c')

# Cython's own support code is compiled once, and not into each module. It has no hot loop.
runtime = custom_target(output: '_runtime.c', command: [cython, '--generate-shared=@OUTPUT@'])
py.extension_module(
  '_runtime', runtime, override_options: ['optimization=1'], install: true, subdir: 'convomino',
)

# The sampling kernel is built for any processor, and once more for those with AVX2.
avx2 = ['-mavx2', '-mbmi', '-mbmi2', '-mpopcnt']
if host_machine.system() == 'windows' and cc.get_id() == 'gcc'
  avx2 += '-Wa,-muse-unaligned-vector-move'  # GCC does not align the stack for AVX there
endif
has_avx2 = host_machine.cpu_family() == 'x86_64' and cc.has_multi_arguments(avx2)

# Compiling is most of the time of an install, so each module gets only the passes that it gains by.
passes = cc.get_supported_arguments('-ftree-vectorize', '-fvect-cost-model=dynamic')
inlining = []
if cc.get_id() == 'gcc'
  passes += ['-fno-schedule-insns2', '-fno-gcse', '-fno-ipa-icf', '-fno-crossjumping']
  passes += ['-fno-reorder-blocks-and-partition', '-pipe']
  inlining = ['--param=inline-unit-growth=100', '--param=max-inline-insns-single=300']
endif
hottest = {  # these get -O3, and the others -O2
  'avx2': avx2, 'portable': [],
  'box_cursor': passes, 'row_cursor': passes, 'search': passes,
  'chain': inlining, 'partitions': inlining,
  'many': inlining, 'selector': passes + inlining, 'tables': passes + inlining,
}
passes_of = hottest + {'encoders': []}  # boundaries are written fastest with plain -O2
lighter = get_option('optimization') == '3' ? ['optimization=2'] : []

ask_numpy = run_command(py, '-c', 'import numpy; print(numpy.get_include())', check: true)
numpy = declare_dependency(compile_args: '-I' + ask_numpy.stdout().strip())

foreach i : range(sources.length())
  name = fs.stem(sources[i])
  folder = fs.as_posix(fs.parent(sources[i]))
  if name != 'avx2' or has_avx2
    py.extension_module(
      name,
      translated[i],
      c_args: passes_of.get(name, passes),
      override_options: name in hottest ? [] : lighter,
      dependencies: numpy,
      include_directories: [folder, 'src'],
      install: true,
      subdir: folder.substring(4),
    )
  endif
endforeach
