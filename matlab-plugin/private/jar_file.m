function jar = jar_file()
% JAR_FILE  The jar in the plugin's folder or, in a checkout, the one that Maven built.
plugin = fileparts(fileparts(mfilename('fullpath')));
jar = fullfile(plugin, 'erpsep.jar');
built = fullfile(fileparts(plugin), 'java-core', 'target', 'erpsep.jar');
if ~exist(jar, 'file')
  if ~exist(built, 'file')
    error('erpsep:java', '%s is missing. Unpack the whole plugin zip, or build it with: mvn package', jar);
  end
  jar = built;
end
end
