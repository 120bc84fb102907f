package org.erpsep.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Version 7.3 files that h5py writes in MATLAB's layout, through the relocated jHDF. */
class Version73IT {
  private static final String WRITE =
      """
      import h5py, numpy as np, scipy.io
      data = np.random.default_rng(1).laplace(size=(5, 70, 9)).astype('f4')
      scipy.io.savemat('plain.set', dict(data=data, srate=100.0), appendmat=False)
      def put(group, name, value, kind, **layout):
          group.create_dataset(name, data=np.atleast_2d(value).T, **layout).attrs['MATLAB_class'] = np.bytes_(kind)
      for name, layout in dict(contiguous={}, chunked=dict(chunks=(2, 16, 3), compression='gzip')).items():
          with h5py.File(name + '.set', 'w', userblock_size=512) as file:
              eeg = file.create_group('EEG')
              put(eeg, 'data', data, 'single', **layout)
              put(eeg, 'srate', 100.0, 'double')
              put(eeg, 'setname', np.array([252, 20013], 'u2'), 'char')
              put(eeg, 'counts', np.array([1, 65535], 'u2'), 'uint16')
              put(eeg, 'when', np.array([3707764736, 2], 'u4'), 'datetime')
              eeg['elsewhere'] = h5py.ExternalLink('contiguous.set', '/EEG/srate')
              eeg.attrs['MATLAB_class'] = np.bytes_('struct')
          with open(name + '.set', 'r+b') as file:
              file.write(b'MATLAB 7.3 MAT-file'.ljust(124) + bytes([0, 2]) + b'IM')
      """;
  private static final String COMPARE =
      """
      import numpy as np, scipy.io
      plain = scipy.io.loadmat('plain-out.set', appendmat=False)
      for name in 'contiguous', 'chunked':
          eeg = scipy.io.loadmat(name + '-out.set', appendmat=False, struct_as_record=False)['EEG'][0, 0]
          assert np.array_equal(eeg.data, plain['data']) and np.array_equal(eeg.icaweights, plain['icaweights'])
          assert [ord(c) for c in eeg.setname[0]] == [252, 20013] and eeg.counts.tolist() == [[1, 65535]]
          assert eeg.elsewhere.size == 0
      """;

  @Test
  void theyGiveThePlainResultAndNameWhatIsLost(@TempDir Path scratch) throws Exception {
    Path folder = Files.createDirectory(scratch.resolve("work"));
    String python = Built.pythonWith("h5py, scipy", folder);
    assertThat(Built.run(folder, List.of(python, "-c", WRITE), Map.of()))
        .isEqualTo(new Built.Outcome(0, ""));
    for (String name : List.of("plain", "contiguous", "chunked")) {
      Built.Outcome run =
          Built.erpsep(folder, "run", "sobi", name + ".set", "-o", name + "-out.set");
      assertThat(run.status()).as(run.output()).isZero();
      assertThat(run.output().contains("elsewhere (link), when (datetime)"))
          .as(run.output())
          .isEqualTo(!name.equals("plain"));
      assertThat(run.output()).doesNotContain("SLF4J");
    }
    assertThat(
            Built.erpsep(
                    folder, "measure", ".", "--channel", "1", "--window", "0", "100", "-o", "t.csv")
                .output())
        .contains("elsewhere (link), when (datetime)");
    assertThat(Built.run(folder, List.of(python, "-c", COMPARE), Map.of()))
        .isEqualTo(new Built.Outcome(0, ""));
  }
}
