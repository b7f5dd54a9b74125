using IsolatedWordSdk.Dsp;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace IsolatedWordSdk.Tests.Dsp;

public class AllPoleModelTests
{
    [Fact]
    public void Every_form_leads_back_to_the_same_model()
    {
        Check.Property(50, random =>
        {
            AllPoleModel model = random.Model(random.Next(1, 20));

            AllPoleModel[] trips =
            [
                AllPoleModel.FromPredictor(model.Predictor.AsSpan(), model.Gain),
                AllPoleModel.FromLogAreaRatios(model.ToLogAreaRatios().AsSpan(), model.Gain),
                AllPoleModel.FromAutocorrelation(model.ToAutocorrelation().AsSpan()),
                AllPoleModel.FromCepstrum(model.ToCepstrum(model.Order).AsSpan()),
            ];

            Assert.All(trips, trip =>
                Check.Near(model.Reflection.Append(model.Gain), trip.Reflection.Append(trip.Gain), 1e-7)
            );
        });
    }

    [Fact]
    public void Cepstrum_and_autocorrelation_are_the_transforms_of_the_spectrum()
    {
        Check.Property(10, random =>
        {
            AllPoleModel model = random.Model();
            double[] spectrum = model.Spectrum();
            double[] logs = [.. spectrum.Select(power => Math.Log(power))];
            double[] cepstrum = Arrays.Of(21, logs.Coefficient);

            // The first term is the log of the gain, and not of its square.
            cepstrum[0] /= 2;

            Check.Near(cepstrum, model.ToCepstrum(20));
            Check.Near(Arrays.Of(9, spectrum.Coefficient), model.ToAutocorrelation());
        });
    }

    [Fact]
    public void Levinson_Durbin_solves_the_Toeplitz_system()
    {
        Check.Property(20, random =>
        {
            const int Order = 10;
            float[] frame = random.Model().Filter(random.Floats(200));
            double[] r = Arrays.Of(Order + 1, lag => Autocorrelation(frame, lag));
            Matrix<double> toeplitz = Matrix<double>.Build.Dense(Order, Order, (i, j) => r[Math.Abs(i - j)]);
            Vector<double> lags = Vector<double>.Build.Dense(r[1..]);
            Vector<double> predictor = toeplitz.Solve(lags);
            double residual = r[0] - predictor * lags;

            AllPoleModel model = AllPoleModel.Fit(frame, Order);

            Check.Near(predictor, model.Predictor, 1e-8);
            Check.Near(residual, model.Gain * model.Gain, 1e-8);
        });
    }

    [Fact]
    public void The_covariance_method_is_least_squares()
    {
        Check.Property(20, random =>
        {
            const int Order = 6;
            float[] frame = random.Model(4).Filter(random.Floats(400));
            int equations = frame.Length - Order;
            Matrix<double> pasts = Matrix<double>.Build.Dense(equations, Order, (n, k) => frame[n + Order - 1 - k]);
            Vector<double> presents = Vector<double>.Build.Dense(equations, n => frame[n + Order]);

            AllPoleModel model = AllPoleModel.Fit(frame, Order, LpcMethod.Covariance);

            Check.Near(pasts.QR().Solve(presents), model.Predictor, 1e-6);
        });
    }

    [Fact]
    public void Each_stage_of_Burgs_lattice_minimises_both_errors()
    {
        Check.Property(10, random =>
        {
            const double Nudge = 1e-4;
            float[] frame = random.Model().Filter(random.Floats(80));

            double[] reflections = [.. AllPoleModel.Fit(frame, 5, LpcMethod.Burg).Reflection];

            for (int stage = 0; stage < 5; stage++)
            {
                double[] earlier = reflections[..stage];
                double chosen = BothErrors(frame, [.. earlier, reflections[stage]]);
                double lower = BothErrors(frame, [.. earlier, reflections[stage] - Nudge]);
                double higher = BothErrors(frame, [.. earlier, reflections[stage] + Nudge]);
                Assert.True(chosen < Math.Min(lower, higher));
            }
        });
    }

    [Fact]
    public void An_unstable_predictor_is_refused() =>
        Check.Fails<ArgumentException>(() => AllPoleModel.FromPredictor([1.2, 0.3]), "unstable");

    [Fact]
    public void Windows_equal_those_of_MathNet_and_NWaves()
    {
        Check.Near(Window.Hann(33), Windows.Create(WindowShape.Hann, 33));
        Check.Near(Window.Dirichlet(33), Windows.Create(WindowShape.Rectangular, 33));
        Check.Near(NWaves.Windows.Window.Hamming(33), Windows.Create(WindowShape.Hamming, 33));
        Check.Near(NWaves.Windows.Window.Blackman(33), Windows.Create(WindowShape.Blackman, 33));
        Check.Near(NWaves.Windows.Window.Kaiser(33, 7), Windows.Create(WindowShape.Kaiser, 33));
    }

    private static double Autocorrelation(float[] frame, int lag) =>
        frame.Zip(frame.Skip(lag), (a, b) => (double)a * b).Sum() / frame.Length;

    /// <summary>The summed squares of the errors of predicting forwards and backwards.</summary>
    private static double BothErrors(float[] frame, double[] reflections)
    {
        double[] predictor = [.. AllPoleModel.FromReflection(reflections).Predictor];
        int order = predictor.Length;
        double sum = 0;
        for (int n = order; n < frame.Length; n++)
        {
            double forward = frame[n];
            double backward = frame[n - order];
            for (int i = 0; i < order; i++)
            {
                forward -= predictor[i] * frame[n - 1 - i];
                backward -= predictor[i] * frame[n - order + 1 + i];
            }

            sum += forward * forward + backward * backward;
        }

        return sum;
    }
}
