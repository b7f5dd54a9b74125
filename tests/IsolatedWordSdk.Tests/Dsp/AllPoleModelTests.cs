using IsolatedWordSdk.Dsp;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace IsolatedWordSdk.Tests.Dsp;

public class AllPoleModelTests
{
    [Fact]
    public void Every_form_leads_back_to_the_same_model() => Check.Property(50, random =>
    {
        AllPoleModel model = random.Model(random.Next(1, 20));
        AllPoleModel[] trips =
        [
            AllPoleModel.FromPredictor(model.Predictor.AsSpan(), model.Gain),
            AllPoleModel.FromLogAreaRatios(model.ToLogAreaRatios().AsSpan(), model.Gain),
            AllPoleModel.FromAutocorrelation(model.ToAutocorrelation().AsSpan()),
            AllPoleModel.FromCepstrum(model.ToCepstrum(model.Order).AsSpan()),
        ];
        Assert.All(trips, trip => Check.Near(model.Reflection.Append(model.Gain), trip.Reflection.Append(trip.Gain), 1e-7));
    });

    [Fact]
    public void Cepstrum_and_autocorrelation_are_the_transforms_of_the_spectrum() => Check.Property(10, random =>
    {
        AllPoleModel model = random.Model();
        double[] spectrum = model.Spectrum(), logs = [.. spectrum.Select(power => Math.Log(power))];
        Check.Near(Enumerable.Range(0, 21).Select(n => logs.Coefficient(n) / (n == 0 ? 2 : 1)), model.ToCepstrum(20));
        Check.Near(Enumerable.Range(0, 9).Select(spectrum.Coefficient), model.ToAutocorrelation());
    });

    [Fact]
    public void Levinson_Durbin_solves_the_Toeplitz_system() => Check.Property(20, random =>
    {
        float[] frame = random.Model().Filter(random.Floats(200));
        double[] r = [.. Enumerable.Range(0, 11).Select(lag => frame.Zip(frame.Skip(lag), (a, b) => (double)a * b).Sum() / frame.Length)];
        Vector<double> expected = Matrix<double>.Build.Dense(10, 10, (i, j) => r[Math.Abs(i - j)]).Solve(Vector<double>.Build.Dense(r[1..]));
        AllPoleModel model = AllPoleModel.Fit(frame, 10);
        Check.Near(expected.Append(r[0] - expected * Vector<double>.Build.Dense(r[1..])), model.Predictor.Append(model.Gain * model.Gain), 1e-8);
    });

    [Fact]
    public void The_covariance_method_is_least_squares() => Check.Property(20, random =>
    {
        float[] frame = random.Model(4).Filter(random.Floats(400));
        Vector<double> expected = Matrix<double>.Build.Dense(394, 6, (n, k) => frame[n + 5 - k]).QR().Solve(Vector<double>.Build.Dense(394, n => frame[n + 6]));
        Check.Near(expected, AllPoleModel.Fit(frame, 6, LpcMethod.Covariance).Predictor, 1e-6);
    });

    [Fact]
    public void Each_stage_of_Burgs_lattice_minimises_both_errors() => Check.Property(10, random =>
    {
        float[] x = random.Model().Filter(random.Floats(80));
        double[] k = [.. AllPoleModel.Fit(x, 5, LpcMethod.Burg).Reflection];
        double Errors(int order, double last)
        {
            double[] a = [.. AllPoleModel.FromReflection([.. k[..(order - 1)], last]).Predictor];
            return Enumerable.Range(order, x.Length - order).Sum(n =>
                Math.Pow(x[n] - a.Select((c, i) => c * x[n - 1 - i]).Sum(), 2) + Math.Pow(x[n - order] - a.Select((c, i) => c * x[n - order + 1 + i]).Sum(), 2));
        }

        Assert.All(Enumerable.Range(1, 5), order => Assert.True(Errors(order, k[order - 1]) < Math.Min(Errors(order, k[order - 1] - 1e-4), Errors(order, k[order - 1] + 1e-4))));
    });

    [Fact]
    public void An_unstable_predictor_is_refused() => Check.Fails<ArgumentException>(() => AllPoleModel.FromPredictor([1.2, 0.3]), "unstable");

    [Fact]
    public void Windows_equal_those_of_MathNet_and_NWaves()
    {
        Check.Near(Window.Hann(33), Windows.Create(WindowShape.Hann, 33));
        Check.Near(Window.Dirichlet(33), Windows.Create(WindowShape.Rectangular, 33));
        Check.Near(NWaves.Windows.Window.Hamming(33), Windows.Create(WindowShape.Hamming, 33));
        Check.Near(NWaves.Windows.Window.Blackman(33), Windows.Create(WindowShape.Blackman, 33));
        Check.Near(NWaves.Windows.Window.Kaiser(33, 7), Windows.Create(WindowShape.Kaiser, 33));
    }
}
