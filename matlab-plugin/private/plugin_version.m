function version = plugin_version()
% PLUGIN_VERSION  The version in pom.xml; a test keeps the two equal.
version = '0.1.0';
end
