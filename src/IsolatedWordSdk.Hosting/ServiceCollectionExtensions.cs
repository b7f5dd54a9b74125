using System.Diagnostics.CodeAnalysis;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Streaming;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace IsolatedWordSdk.Hosting;

/// <summary>Adds recognition to a host.</summary>
public static class ServiceCollectionExtensions
{
    /// <summary>
    /// Adds a <see cref="RecognizerSource"/>, also as <see cref="IRecognizer"/>. A model that cannot be opened stops
    /// the host from starting.
    /// </summary>
    /// <param name="services">The host's services.</param>
    /// <param name="configuration">The section that holds the <see cref="IsolatedWordOptions"/>.</param>
    /// <remarks>A model's custom stages are taken from the services of the type <see cref="IStage"/>.</remarks>
    public static IServiceCollection AddIsolatedWord(this IServiceCollection services, IConfiguration configuration)
    {
        services.Configure<IsolatedWordOptions>(configuration);
        services.TryAddSingleton(provider => new RecognizerSource(
            provider.GetRequiredService<IOptionsMonitor<IsolatedWordOptions>>(),
            new ModelLoader(
                provider.GetService<IHostEnvironment>()?.ContentRootPath,
                [.. provider.GetServices<IStage>()],
                provider.GetRequiredService<ILogger<RecognizerSource>>()
            )
        ));
        services.TryAddSingleton<IRecognizer>(provider => provider.GetRequiredService<RecognizerSource>());
        return services.AddHostedService<ReloadingService>();
    }

    /// <summary>
    /// Adds a <see cref="RecognizerSource"/>, and a service that listens for as long as the host runs and hands each
    /// word to a handler.
    /// </summary>
    /// <param name="services">The host's services.</param>
    /// <param name="configuration">The section that holds the <see cref="IsolatedWordOptions"/>.</param>
    /// <param name="openAudio">
    /// Opens the audio, such as a microphone. After an <see cref="IOException"/> that is disposed and opened again.
    /// </param>
    public static IServiceCollection AddIsolatedWord<
        [DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicConstructors)] THandler
    >(this IServiceCollection services, IConfiguration configuration, Func<IServiceProvider, IAudioSource> openAudio)
        where THandler : class, IWordHandler
    {
        ArgumentNullException.ThrowIfNull(openAudio);
        services.AddIsolatedWord(configuration);
        services.TryAddScoped<THandler>();
        return services.AddHostedService(provider => new ListeningService<THandler>(provider, openAudio));
    }
}
