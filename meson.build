project(
  'convomino',
  'c',
  'cython',
  meson_version: '>=1.4',
  default_options: ['buildtype=release', 'c_std=gnu11'],
)

py = import('python').find_installation(pure: false)

install_subdir('src/convomino', install_dir: py.get_install_dir())

checked = get_option('checked')
add_project_arguments(
  '-Xboundscheck=' + (checked ? 'True' : 'False'),
  '-Xwraparound=False',
  '-Xcdivision=True',
  language: 'cython',
)

# A kernel is built if its source is there.
foreach package, name : {'_formats': 'encoders'}
  source = 'src/convomino' / package / name + '.pyx'
  if import('fs').exists(source)
    py.extension_module(name, source, install: true, subdir: 'convomino' / package)
  endif
endforeach
